import { noise } from '../support/signals.ts';

export const RATE = 48000;
export const BLOCK = 128;

/** Different on each side, so that nothing can gain from their being equal. */
export const INPUT = [noise(0.25, 375 * BLOCK, 1), noise(0.25, 375 * BLOCK, 2)];

/**
 * Runs the contenders in turn, round after round, and keeps each one's best. Whatever else the
 * machine does can only add time.
 */
export async function bestOf(
  rounds: number,
  contenders: Record<string, () => Promise<number> | number>,
) {
  const best: Record<string, number> = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      best[name] = Math.min(best[name] ?? Infinity, await run());
    }
  }
  return best;
}
