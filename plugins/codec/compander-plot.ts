/**
 * The curves of the panel's plot: the gains for steady tones, the treble repair, and the live
 * response.
 */
import type { Annotation } from '../../gui/plot/annotated-plot.ts';
import { type Axis, decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { type CodecValues, MODEL } from './parameters.ts';
import { CompanderResponse, trebleGainDb } from './response.ts';

/** The grey curves are for steady tones at these levels, relative to the reference level. */
const TONE_LEVELS_DB = [-40, -30, -20, -10, 0];
/** Some of those curves are named, each at a frequency where it stands clear of the others. */
const TONE_NAMES = [
  { text: 'quiet', levelDb: -40, atHz: 12000 },
  { text: 'medium', levelDb: -20, atHz: 7000 },
  { text: 'loud', levelDb: 0, atHz: 2000 },
];
const POINT_COUNT = 90;
const RIGHT_COLOR = 'var(--text)';

interface Direction {
  readonly name: 'Encoder' | 'Decoder';
  readonly sign: number;
}

const ENCODER: Direction = { name: 'Encoder', sign: 1 };
const DECODER: Direction = { name: 'Decoder', sign: -1 };

/** What the plot shows, by mode. */
const VIEWS: readonly { subject: string; directions: Direction[]; yAxis: Axis }[] = [
  { subject: 'Encode', directions: [ENCODER], yAxis: decibelAxis(-2.5, 15.5, 3) },
  { subject: 'Decode', directions: [DECODER], yAxis: decibelAxis(-15, 6, 3) },
  { subject: 'Encode and decode', directions: [ENCODER, DECODER], yAxis: decibelAxis(-16, 16, 6) },
];

/** The controls that shape the treble before the decoder. */
const TREBLE_IDS = ['trimLeft', 'trimRight', 'trimFrequency', 'repair', 'tapeType'] as const;
/** The axis grows in steps of this size, so that the treble's curve keeps this much headroom. */
const AXIS_STEP_DB = 6;
const HEADROOM_DB = 2.5;

/** The plot for one mode and model. A curve is computed again only when it changes. */
export class CompanderPlot {
  readonly label: string;
  yAxis: Axis;
  readonly notes: readonly Annotation[];
  private readonly directions: readonly Direction[];
  private readonly response: CompanderResponse;
  private readonly frequenciesHz: readonly number[];
  private readonly toneCurves: readonly Curve[];
  private values: CodecValues | undefined;
  private treble: readonly Curve[] = [];
  private curves: readonly Curve[] = [];
  /** The settings that `curves` was computed from. */
  private drawnSettings = '';

  constructor(
    readonly mode: number,
    readonly model: number,
    sampleRateHz: number,
    private readonly kernelAt: (values: Partial<CodecValues>) => KernelQuery,
  ) {
    const { subject, directions, yAxis } = VIEWS[mode];
    this.label = `${subject} gain by frequency now, over the curves for tones from 40 dB below the reference level up to it`;
    this.yAxis = yAxis;
    this.directions = directions;
    this.response = new CompanderResponse(kernelAt({ model }));
    this.frequenciesHz = Array.from({ length: POINT_COUNT }, (_, index) =>
      valueAt(frequencyAxis, index / (POINT_COUNT - 1)),
    ).filter((hz) => hz < 0.46 * sampleRateHz);
    this.toneCurves = directions.flatMap(({ sign }, index) =>
      TONE_LEVELS_DB.map((levelDb): Curve => ({
        data: this.trace((hz) => sign * this.response.toneGainDb(hz, levelDb)),
        look: 'faint',
        color: 'var(--muted)',
        name: index === 0 && levelDb === 0 ? 'Steady tones' : undefined,
      })),
    );
    this.notes = TONE_NAMES.map(({ text, levelDb, atHz }) => {
      const hz = Math.min(atHz, 0.4 * sampleRateHz);
      const gainDb = directions[0].sign * this.response.toneGainDb(hz, levelDb);
      return { at: [hz, gainDb], text };
    });
  }

  /** Call this before `curvesFor`, and whenever the values change. */
  update(values: CodecValues): void {
    const last = this.values;
    this.values = values;
    if (last?.reduction !== values.reduction) this.drawnSettings = '';
    if (TREBLE_IDS.every((id) => last?.[id] === values[id])) return;
    this.drawnSettings = '';

    const query = this.kernelAt(values);
    const [left, right] = (['left', 'right'] as const).map((side) =>
      this.trace((hz) => trebleGainDb(query, hz, side)),
    );
    const gainsDb = [...left, ...right].map(([, gainDb]) => gainDb);
    const isFlat = gainsDb.every((gainDb) => gainDb === 0);
    this.treble = isFlat
      ? []
      : [
          { data: right, look: 'dashed', color: RIGHT_COLOR },
          { data: left, look: 'dashed', name: 'Repair' },
        ];
    const { yAxis } = VIEWS[this.mode];
    const topDb = AXIS_STEP_DB * Math.ceil((Math.max(...gainsDb) + HEADROOM_DB) / AXIS_STEP_DB);
    this.yAxis = topDb > yAxis.max ? decibelAxis(yAxis.min, topDb, AXIS_STEP_DB) : yAxis;
  }

  /** Returns the same array for as long as the picture would look the same. */
  curvesFor(readings: Activity['readings']): readonly Curve[] {
    const settings = this.settingsIn(readings);
    if (settings.join() === this.drawnSettings) return this.curves;
    this.drawnSettings = settings.join();
    const live = settings.flatMap(([left, right], index): Curve[] => {
      const sign = this.values?.reduction ? this.directions[index].sign : 0;
      const held = (setting: number): Point[] =>
        this.trace((hz) => sign * this.response.gainDb(hz, setting));
      return [
        {
          data: held(right),
          isLive: true,
          color: RIGHT_COLOR,
          name: index === 0 ? 'Right' : undefined,
        },
        { data: held(left), isLive: true, fillTo: 0, name: index === 0 ? 'Left' : undefined },
      ];
    });
    this.curves = [...this.toneCurves, ...this.treble, ...live];
    return this.curves;
  }

  /** Each direction's left and right setting, rounded to what the plot can show. */
  private settingsIn(readings: Activity['readings']): number[][] {
    const model = this.model === MODEL.shelf ? 'shelf' : 'band';
    return this.directions.map(({ name }) =>
      ['Left', 'Right'].map((side) => {
        const setting = readings[model + name + side] ?? this.response.restingSetting;
        return Math.round(100 * setting) / 100;
      }),
    );
  }

  private trace(gainDbAt: (hz: number) => number): Point[] {
    return this.frequenciesHz.map((hz) => [hz, gainDbAt(hz)]);
  }
}
