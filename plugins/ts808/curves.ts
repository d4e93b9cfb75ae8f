import { type Axis, decibelAxis } from '../../gui/plot/axis.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';

export const FLOOR_DB = -72;
export const POINTS_PER_DB = 2;

export const INPUT_AXIS: Axis = {
  ...decibelAxis(FLOOR_DB, 0, 18),
  format: (db) => (db === -18 ? '−18 dB in' : `−${-db}`),
};
export const OUTPUT_AXIS: Axis = decibelAxis(-54, 12, 18);
export const GAIN_AXIS: Axis = decibelAxis(-36, 54, 18);

const CLEAN: Curve = { data: (db) => db, look: 'dashed', color: 'var(--muted)', name: 'Clean' };

/** The clipping stage's output level against its input level. Only the shading follows the signal. */
export class ClippingCurves {
  private readonly positive: Point[];
  private readonly lines: Curve[];

  constructor(ask: KernelQuery, inputDb: number) {
    const halfWave = (sign: number): Point[] =>
      Array.from({ length: 1 - POINTS_PER_DB * FLOOR_DB }, (_, index) => {
        const db = FLOOR_DB + index / POINTS_PER_DB;
        return [db, toDb(sign * ask('clipping', sign * 10 ** ((db + inputDb) / 20)))];
      });
    const [positive, negative] = [halfWave(1), halfWave(-1)];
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
  shadedTo(peakDb: number): Curve[] {
    const count = peakDb > FLOOR_DB ? POINTS_PER_DB * (peakDb - FLOOR_DB) + 1 : 0;
    return [
      CLEAN,
      { data: this.positive.slice(0, count), look: 'area', isLive: true },
      ...this.lines,
    ];
  }
}

/** Gain against frequency for a quiet signal. The bold curve is the one that reaches the output. */
export function responseCurves(ask: KernelQuery, hasSpeaker: boolean): Curve[] {
  const tone: Curve = { data: (hz) => toDb(ask('toneGain', hz)), look: 'dashed', name: 'Tone' };
  const pedal: Curve = { data: (hz) => toDb(ask('quietGain', hz)), name: 'Drive and tone' };
  if (!hasSpeaker) return [tone, { ...pedal, fillTo: 0 }];
  const data = (hz: number): number => toDb(ask('quietGain', hz) * ask('speakerGain', hz));
  return [
    tone,
    { ...pedal, look: 'thin', color: 'var(--text)' },
    { data, fillTo: 0, name: 'With speaker' },
  ];
}
