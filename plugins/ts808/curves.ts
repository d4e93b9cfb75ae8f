import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';

export const FLOOR_DB = -72;
export const POINTS_PER_DB = 2;

const CLEAN: Curve = { data: (db) => db, look: 'dashed', color: 'var(--muted)', name: 'Clean' };

/** The clipping stage's output level against the input's. The lines are made once, and then shaded. */
export class ClippingPicture {
  private readonly positive: Point[];
  private readonly lines: Curve[];

  constructor(ask: KernelQuery, inputDb: number) {
    const half = (sign: number): Point[] =>
      Array.from({ length: 1 - POINTS_PER_DB * FLOOR_DB }, (_, index) => {
        const db = FLOOR_DB + index / POINTS_PER_DB;
        return [db, toDb(sign * ask('clipping', sign * 10 ** ((db + inputDb) / 20)))];
      });
    const [positive, negative] = [half(1), half(-1)];
    const isSymmetric = positive.every(([, db], i) => Math.abs(db - negative[i][1]) < 0.01);
    this.positive = positive;
    this.lines = isSymmetric
      ? [{ data: positive, name: 'Clipping' }]
      : [
          { data: positive, name: 'Positive' },
          { data: negative, color: 'var(--text)', name: 'Negative' },
        ];
  }

  /** The curves, shaded up to the level that the input reaches. */
  at(peakDb: number): Curve[] {
    const count = peakDb > FLOOR_DB ? POINTS_PER_DB * (peakDb - FLOOR_DB) + 1 : 0;
    return [
      CLEAN,
      { data: this.positive.slice(0, count), look: 'area', isLive: true },
      ...this.lines,
    ];
  }
}

export function responseCurves(ask: KernelQuery): Curve[] {
  return [
    { data: (hz) => toDb(ask('toneGain', hz)), look: 'dashed', name: 'Tone' },
    { data: (hz) => toDb(ask('quietGain', hz)), fillTo: 0, name: 'Drive and tone' },
  ];
}
