/** One scale of a plot. Keep the same object while the scale stays, since a new one is drawn again. */
export interface Axis {
  readonly min: number;
  readonly max: number;
  readonly log?: boolean;
  /** Where grid lines are drawn. */
  readonly ticks: readonly number[];
  /** A tick's label. An empty one leaves the grid line unlabelled. */
  format(tick: number): string;
}

/** How far along the axis a value lies, from 0 to 1. */
export function shareOf({ min, max, log }: Axis, value: number): number {
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

/** The inverse of `shareOf`. */
export function valueAt({ min, max, log }: Axis, share: number): number {
  return log ? min * (max / min) ** share : min + share * (max - min);
}

export const frequencyAxis: Axis = {
  min: 20,
  max: 20000,
  log: true,
  ticks: [50, 100, 200, 500, 1000, 2000, 5000, 10000],
  format: (hz) => (hz === 100 ? '100 Hz' : hz < 1000 ? `${hz}` : `${hz / 1000}k`),
};

/** A linear axis with a tick at each multiple of `stepDb` between its ends. */
export function decibelAxis(min: number, max: number, stepDb: number): Axis {
  const ticks: number[] = [];
  for (let tick = (Math.floor(min / stepDb) + 1) * stepDb; tick < max; tick += stepDb)
    ticks.push(tick);
  const format = (db: number): string => (db === 0 ? '0 dB' : db > 0 ? `+${db}` : `−${-db}`);
  return { min, max, ticks, format };
}
