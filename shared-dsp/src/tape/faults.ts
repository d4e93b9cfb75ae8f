/** Why something could not be measured, and what to do about it, for the user to read. */
export interface Fault {
  readonly fault: string;
}

/** A signal whose peaks are under this level counts as silence. */
export const SILENCE_DB = -60;
/** A side this much weaker than the other holds only crosstalk. */
export const MISSING_DB = 20;

export function missingSideFault(leftDb: number, rightDb: number): string | undefined {
  if (!(Math.abs(leftDb - rightDb) > MISSING_DB)) return undefined;
  return `The ${leftDb < rightDb ? 'left' : 'right'} channel is missing. Check the deck and cable.`;
}
