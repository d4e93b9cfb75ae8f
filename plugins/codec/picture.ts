/** What the panel's plot shows: the curves by level, the trims, and the response of this moment. */
import type { Note } from '../../gui/plot/annotated-plot.ts';
import { type Axis, decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import { formatQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import type { Ask } from '../../shared-dsp/src/inspector.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { type CodecValues, MODE, MODEL } from './parameters.ts';
import { CompanderResponse, trebleGainDb } from './response.ts';

/** The levels of the family, each named at a frequency where its curve stands clear. */
const FAMILY = [
  { levelDb: -40, noteHz: 13000 },
  { levelDb: -30, noteHz: 10000 },
  { levelDb: -20, noteHz: 6000 },
  { levelDb: -10, noteHz: 3000 },
  { levelDb: 0, noteHz: 1400 },
];
const POINT_COUNT = 90;
const RIGHT_COLOR = 'var(--text)';

interface Direction {
  readonly name: 'Encoder' | 'Decoder';
  readonly sign: number;
}

const ENCODER: Direction = { name: 'Encoder', sign: 1 };
const DECODER: Direction = { name: 'Decoder', sign: -1 };

/** By mode. */
const VIEWS: readonly { subject: string; directions: Direction[]; yAxis: Axis }[] = [
  { subject: 'Encode', directions: [ENCODER], yAxis: decibelAxis(-2.5, 15.5, 3) },
  { subject: 'Decode', directions: [DECODER], yAxis: decibelAxis(-15, 6, 3) },
  { subject: 'Encode and decode', directions: [ENCODER, DECODER], yAxis: decibelAxis(-16, 16, 6) },
];

/** For one mode and model. The family of curves is computed once. */
export class Picture {
  readonly label: string;
  readonly yAxis: Axis;
  readonly notes: readonly Note[];
  private readonly directions: readonly Direction[];
  private readonly response: CompanderResponse;
  private readonly frequenciesHz: readonly number[];
  private readonly family: readonly Curve[];

  constructor(
    readonly mode: number,
    readonly model: number,
    sampleRateHz: number,
    private readonly kernelAt: (values: Partial<CodecValues>) => Ask,
  ) {
    const { subject, directions, yAxis } = VIEWS[mode];
    this.label = `${subject} gain by frequency now, over the curves for tones from 40 dB below the reference level up to it`;
    this.yAxis = yAxis;
    this.directions = directions;
    this.response = new CompanderResponse(kernelAt({ model }));
    this.frequenciesHz = Array.from({ length: POINT_COUNT }, (_, index) =>
      valueAt(frequencyAxis, index / (POINT_COUNT - 1)),
    ).filter((hz) => hz < 0.46 * sampleRateHz);
    this.family = directions.flatMap(({ sign }, index) =>
      FAMILY.map(({ levelDb }): Curve => ({
        data: this.trace((hz) => sign * this.response.toneGainDb(hz, levelDb)),
        look: 'faint',
        color: 'var(--muted)',
        name: index === 0 && levelDb === 0 ? 'Tones, dB re reference' : undefined,
      })),
    );
    this.notes = FAMILY.map(({ levelDb, noteHz }) => {
      const hz = Math.min(noteHz, 0.4 * sampleRateHz);
      const gainDb = directions[0].sign * this.response.toneGainDb(hz, levelDb);
      return { at: [hz, gainDb], text: formatQuantity(levelDb, '', 0) };
    });
  }

  /** Each direction's left and right setting, rounded to what the plot can show. */
  settingsIn(readings: Activity['readings']): number[][] {
    const model = this.model === MODEL.shelf ? 'shelf' : 'band';
    return this.directions.map(({ name }) =>
      ['Left', 'Right'].map((side) => {
        const setting = readings[model + name + side] ?? this.response.restingSetting;
        return Math.round(100 * setting) / 100;
      }),
    );
  }

  curves(values: CodecValues, readings: Activity['readings']): Curve[] {
    const live = this.settingsIn(readings).flatMap(([left, right], index): Curve[] => {
      const sign = this.directions[index].sign * values.reduction;
      const held = (setting: number): Point[] =>
        this.trace((hz) => sign * this.response.gainDb(hz, setting));
      return [
        { data: held(right), color: RIGHT_COLOR, name: index === 0 ? 'Right' : undefined },
        { data: held(left), fillTo: 0, name: index === 0 ? 'Left' : undefined },
      ];
    });
    return [...this.family, ...this.trims(values), ...live];
  }

  private trims({ trimLeft, trimRight, trimFrequency }: CodecValues): Curve[] {
    if (this.mode === MODE.encode || (trimLeft === 0 && trimRight === 0)) return [];
    const ask = this.kernelAt({ trimLeft, trimRight, trimFrequency });
    const shelf = (side: 'left' | 'right'): Point[] =>
      this.trace((hz) => trebleGainDb(ask, hz, side));
    return [
      { data: shelf('right'), look: 'dashed', color: RIGHT_COLOR },
      { data: shelf('left'), look: 'dashed', name: 'Trim' },
    ];
  }

  private trace(gainDbAt: (hz: number) => number): Point[] {
    return this.frequenciesHz.map((hz) => [hz, gainDbAt(hz)]);
  }
}
