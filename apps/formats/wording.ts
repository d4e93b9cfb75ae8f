export function clock(seconds: number): string {
  const tenths = Math.floor(10 * seconds);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

export const kilohertz = (hz: number): string => `${hz / 1000} kHz`;

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export const signedDb = (gain: number): string =>
  (gain > 1 ? '+' : '') + (20 * Math.log10(gain)).toFixed(1).replace('-', '−');
