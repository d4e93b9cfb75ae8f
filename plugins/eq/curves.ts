import { frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { isDynamic, type NumberedBand } from './bands.ts';
import { colorOf } from './handles.ts';
import type { BandChannel } from './parameters.ts';

const GRID_HZ = Array.from({ length: 241 }, (_, step) => valueAt(frequencyAxis, step / 240));
/** Where to look around a band's centre, in band widths, since it may be narrower than the grid. */
const DETAIL_WIDTHS = [0.05, 0.12, 0.25, 0.4, 0.6, 0.85, 1.2, 1.7, 2.4, 3.4, 5];
/** A dynamic band is drawn again when it has moved by this much. */
const VISIBLE_DB = 0.05;

/** A band on one channel gives both of its pair a sum of their own. */
const CHANNEL_PAIRS: (Omit<Curve, 'data'> & { name: BandChannel })[][] = [
  [{ name: 'Mid' }, { name: 'Side', look: 'dashed', color: 'var(--text)' }],
  [
    { name: 'Left', color: '#9fe3ff' },
    { name: 'Right', look: 'dashed', color: '#ff9db0' },
  ],
];

interface CurveInputs {
  /** Those that are audible. */
  readonly bands: readonly NumberedBand[];
  readonly selectedNumber: number;
  readonly outputDb: number;
}

interface Trace {
  readonly band: NumberedBand;
  readonly addedDb: number;
  readonly curve: Curve & { data: Point[] };
}

/** Each audible band's curve, and their sums with the output level, as the kernel gives them. */
export class ResponseCurves {
  /** Back to front. A curve is a new object only when it has changed. */
  all: Curve[] = [];
  private readonly gridHz: number[];
  /** Where the selected band would be at the end of its range. */
  private readonly reach: Curve[];
  private traces: Trace[];

  constructor(
    private readonly scene: CurveInputs,
    private readonly ask: KernelQuery,
    sampleRateHz: number,
  ) {
    const audible = scene.bands;
    this.gridHz = [...GRID_HZ, ...audible.flatMap(detailHz)]
      .filter((hz) => hz >= frequencyAxis.min && hz <= frequencyAxis.max && hz < sampleRateHz / 2)
      .sort((a, b) => a - b);
    this.reach = audible
      .filter((band) => isDynamic(band) && band.number === scene.selectedNumber)
      .map((band) => ({
        ...this.trace(band, band.rangeDb).curve,
        look: 'dashed',
        fillTo: undefined,
        isLive: false,
      }));
    this.traces = audible.map((band) => this.trace(band, 0));
    this.gather();
  }

  /** Moves the dynamic bands to the kernel's readings. */
  follow(readings: Readonly<Record<string, number>>): void {
    const before = this.traces;
    this.traces = before.map((trace) => {
      const { band, addedDb } = trace;
      const liveDb = isDynamic(band) ? (readings[`band${band.number}DynamicGain`] ?? 0) : 0;
      return Math.abs(liveDb - addedDb) > (liveDb ? VISIBLE_DB : 0)
        ? this.trace(band, liveDb)
        : trace;
    });
    if (this.traces.some((trace, index) => trace !== before[index])) this.gather();
  }

  private trace(band: NumberedBand, addedDb: number): Trace {
    const query = `band${band.number}Response`;
    const data = this.gridHz.map((hz): Point => [hz, this.ask(query, hz, addedDb)]);
    const fillTo = band.number === this.scene.selectedNumber || isDynamic(band) ? 0 : undefined;
    const isLive = isDynamic(band);
    return { band, addedDb, curve: { data, look: 'faint', color: colorOf(band), fillTo, isLive } };
  }

  private gather(): void {
    const { traces } = this;
    const styles = CHANNEL_PAIRS.filter((pair) =>
      pair.some(({ name }) => traces.some(({ band }) => band.channel === name)),
    ).flat();
    const isLive = traces.some(({ curve }) => curve.isLive);
    const sums = styles.map((style) => ({ ...style, isLive, data: this.sumOn(style.name) }));
    this.all = [
      ...this.reach,
      ...traces.map(({ curve }) => curve),
      ...(sums.length > 0 ? sums : [{ isLive, data: this.sumOn('Stereo') }]),
    ];
  }

  private sumOn(channel: BandChannel): Point[] {
    const heard = this.traces.filter(({ band }) => [channel, 'Stereo'].includes(band.channel));
    return this.gridHz.map((hz, index) => [
      hz,
      heard.reduce((sum, { curve }) => sum + curve.data[index][1], this.scene.outputDb),
    ]);
  }
}

function detailHz({ frequencyHz, q }: NumberedBand): number[] {
  const ratios = DETAIL_WIDTHS.map((widths) => Math.exp(widths / q));
  return [frequencyHz, ...ratios.flatMap((ratio) => [frequencyHz / ratio, frequencyHz * ratio])];
}
