export function clock(seconds: number): string {
  const tenths = Math.floor(10 * seconds);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

export const kilohertz = (hz: number): string => `${hz / 1000} kHz`;

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

/** The readers' own errors are plain, and follow a file's name. Others say that it has gone, or the like. */
export function aboutFile(name: string, cause: unknown): Error {
  const isOurs = cause instanceof Error && cause.name === 'Error' && !('code' in cause);
  const text = isOurs ? cause.message : `could not be read: ${messageOf(cause)}`;
  return new Error(`“${name}” ${text}`, { cause });
}

export const signedDb = (gain: number): string =>
  (gain > 1 ? '+' : '') + (20 * Math.log10(gain)).toFixed(1).replace('-', '−');
