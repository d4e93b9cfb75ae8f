/** Converts an amplitude ratio to decibels. */
export const toDb = (gain: number): number => 20 * Math.log10(gain);
