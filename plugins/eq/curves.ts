import { frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { isDynamic, type NumberedBand } from './bands.ts';
import { colorOf } from './handles.ts';
import type { BandChannel } from './parameters.ts';

const GRID_HZ = Array.from({ length: 241 }, (_, step) => valueAt(frequencyAxis, step / 240));
/** Further points on each side of a band's centre, in band widths, since it may be narrower than the grid. */
const DETAIL_WIDTHS = [0.05, 0.12, 0.25, 0.4, 0.6, 0.85, 1.2, 1.7, 2.4, 3.4, 5];
/** A dynamic band is drawn again when it has moved by this much. */
const VISIBLE_DB = 0.05;
/** The opacity of the curves that a solo silences. */
const SILENCED_OPACITY = 0.3;

/** When any band works on one channel of a pair, each channel of that pair gets a sum of its own. */
const CHANNEL_PAIRS: (Omit<Curve, 'data'> & { name: BandChannel })[][] = [
  [{ name: 'Mid' }, { name: 'Side', look: 'dashed', color: 'var(--text)' }],
  [
    { name: 'Left', color: '#9fe3ff' },
    { name: 'Right', look: 'dashed', color: '#ff9db0' },
  ],
];

export interface CurveInputs {
  readonly audibleBands: readonly NumberedBand[];
  readonly selectedNumber: number;
  readonly isSolo: boolean;
  readonly outputDb: number;
}

interface BandResponse {
  readonly band: NumberedBand;
  /** What the band's dynamics add to its gain. */
  readonly addedDb: number;
  readonly points: readonly Point[];
}

/** Each audible band's curve, and their sums with the output level, as the kernel gives them. */
export class ResponseCurves {
  /**
   * From back to front. While any band is dynamic, all have `isLive`, so that they share a canvas and
   * keep this order.
   */
  all: readonly Curve[] = [];
  private inputs!: CurveInputs;
  private ask!: KernelQuery;
  private gridHz: readonly number[] = [];
  private responses: readonly BandResponse[] = [];
  /** Where the selected band's curve ends up when its dynamics have moved by the whole Range. */
  private limits: readonly Curve[] = [];

  constructor(private readonly sampleRateHz: number) {}

  /** Asks the kernel only for the points that are not known yet, as automation moves few bands at once. */
  update(inputs: CurveInputs, ask: KernelQuery): void {
    if (JSON.stringify(inputs) === JSON.stringify(this.inputs)) return;
    [this.inputs, this.ask] = [inputs, ask];
    const { audibleBands, selectedNumber } = inputs;
    const { min, max } = frequencyAxis;
    this.gridHz = [...GRID_HZ, ...audibleBands.flatMap(detailHz)]
      .filter((hz) => hz >= min && hz <= max && hz < this.sampleRateHz / 2)
      .sort((a, b) => a - b);
    this.responses = audibleBands.map((band) => {
      const old = this.responses.find((response) => response.band.number === band.number);
      const isSame = JSON.stringify(old?.band) === JSON.stringify(band);
      const addedDb = old && isDynamic(band) ? old.addedDb : 0;
      return this.responseOf(band, addedDb, isSame ? old?.points : []);
    });
    this.limits = audibleBands
      .filter((band) => isDynamic(band) && band.number === selectedNumber)
      .map((band): Curve => ({
        data: this.responseOf(band, band.rangeDb).points,
        look: 'dashed',
        color: colorOf(band),
        isLive: true,
      }));
    this.collect();
  }

  /** Moves the dynamic bands to the kernel's readings. */
  followDynamics(readings: Readonly<Record<string, number>>): void {
    const before = this.responses;
    this.responses = before.map((response) => {
      const { band, addedDb } = response;
      const liveDb = isDynamic(band) ? (readings[`band${band.number}DynamicGain`] ?? 0) : 0;
      const hasMoved = Math.abs(liveDb - addedDb) > (liveDb ? VISIBLE_DB : 0);
      return hasMoved ? this.responseOf(band, liveDb) : response;
    });
    if (this.responses.some((response, index) => response !== before[index])) this.collect();
  }

  private responseOf(
    band: NumberedBand,
    addedDb: number,
    known: readonly Point[] = [],
  ): BandResponse {
    const query = `band${band.number}Response`;
    // Both lists are in order of frequency, so one pass finds the known points.
    let next = 0;
    const points = this.gridHz.map((hz): Point => {
      while (next < known.length && known[next][0] < hz) next++;
      return known[next]?.[0] === hz ? known[next] : [hz, this.ask(query, hz, addedDb)];
    });
    return { band, addedDb, points };
  }

  private bandCurves(isLive: boolean): Curve[] {
    const { selectedNumber, isSolo } = this.inputs;
    return this.responses.map(({ band, points }) => {
      const isSelected = band.number === selectedNumber;
      // Outlines on all the bands would pile up along the 0 dB line, so only the selected one has one.
      const look = isSelected ? 'shaded' : 'solid';
      const opacity = isSelected ? 1 : isSolo ? SILENCED_OPACITY / 2 : 0.55;
      return { data: points, look, color: colorOf(band), fillTo: 0, opacity, isLive };
    });
  }

  private collect(): void {
    const bands = this.inputs.audibleBands;
    const styles = CHANNEL_PAIRS.filter((pair) =>
      pair.some(({ name }) => bands.some(({ channel }) => channel === name)),
    ).flat();
    const shared = {
      isLive: bands.some(isDynamic),
      opacity: this.inputs.isSolo ? SILENCED_OPACITY : 1,
    };
    const sums = styles.map((style) => ({ ...style, ...shared, data: this.sumOn(style.name) }));
    this.all = [
      ...this.limits,
      ...this.bandCurves(shared.isLive),
      ...(sums.length > 0 ? sums : [{ ...shared, data: this.sumOn('Stereo') }]),
    ];
  }

  private sumOn(channel: BandChannel): Point[] {
    const heard = this.responses.filter(({ band }) => [channel, 'Stereo'].includes(band.channel));
    return this.gridHz.map((hz, index) => [
      hz,
      heard.reduce((sum, { points }) => sum + points[index][1], this.inputs.outputDb),
    ]);
  }
}

function detailHz({ frequencyHz, q }: NumberedBand): number[] {
  const ratios = DETAIL_WIDTHS.map((widths) => Math.exp(widths / q));
  return [frequencyHz, ...ratios.flatMap((ratio) => [frequencyHz / ratio, frequencyHz * ratio])];
}
