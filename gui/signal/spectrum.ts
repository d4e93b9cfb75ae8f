import FFT from 'fft.js';
import type { SignalHistory } from './signal-history.ts';

export const SPECTRUM_FLOOR_DB = -100;
const BAND_COUNT = 180;
const LOWEST_HZ = 20;
const HIGHEST_HZ = 20000;
const WINDOW_SECONDS = 0.085;
const FALL_DB_PER_UPDATE = 2;
const BAND_RATIO = (HIGHEST_HZ / LOWEST_HZ) ** (1 / (BAND_COUNT - 1));
const BANDS_HZ = Array.from({ length: BAND_COUNT }, (_, band) => LOWEST_HZ * BAND_RATIO ** band);

/** Where a band of the picture lies among the FFT's bins. */
interface BandBins {
  /** The bin below the band's centre, and how far the centre lies towards the next one. */
  readonly below: number;
  readonly fraction: number;
  /** The bins that lie within the band. A low band is narrower than a bin, and may have none. */
  readonly first: number;
  readonly last: number;
}

/** A live spectrum on a log frequency axis, in which a full-scale sine reads 0 dB. */
export class Spectrum {
  /** Pairs of hertz and decibels. A new array whenever the spectrum has changed, and only then. */
  points: readonly (readonly [number, number])[] = [];
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly frame: Float64Array;
  private readonly bins: Float64Array;
  private readonly power: Float64Array;
  private readonly bandBins: readonly BandBins[];

  constructor(private readonly history: SignalHistory) {
    const size = 2 ** Math.round(Math.log2(WINDOW_SECONDS * history.sampleRateHz));
    this.fft = new FFT(size);
    // A Hann window, scaled so that a bin holds its sine's amplitude.
    this.window = Float64Array.from(
      { length: size },
      (_, i) => (4 / size) * Math.sin((Math.PI * i) / size) ** 2,
    );
    this.frame = new Float64Array(size);
    this.bins = new Float64Array(2 * size);
    this.power = new Float64Array(size / 2);
    this.bandBins = BANDS_HZ.map((hz) => {
      const centre = (hz * size) / history.sampleRateHz;
      return {
        below: Math.floor(centre),
        fraction: centre % 1,
        first: Math.ceil(centre / Math.sqrt(BAND_RATIO)),
        last: Math.min(Math.floor(centre * Math.sqrt(BAND_RATIO)), size / 2 - 1),
      };
    });
  }

  /** Call this after each `append` to the history. */
  update(): void {
    const isSounding = this.history.peaks.some((peak) => peak > 0);
    if (!isSounding && this.points.length === 0) return;
    this.power.fill(0);
    if (isSounding) this.measure();
    const points = BANDS_HZ.map((hz, band) => {
      const levelDb = this.levelDbOf(this.bandBins[band]);
      const fallenDb = (this.points[band]?.[1] ?? SPECTRUM_FLOOR_DB) - FALL_DB_PER_UPDATE;
      return [hz, Math.max(levelDb, fallenDb, SPECTRUM_FLOOR_DB)] as const;
    });
    if (points.some(([, levelDb]) => levelDb > SPECTRUM_FLOOR_DB)) this.points = points;
    else if (this.points.length > 0) this.points = [];
  }

  /** Takes the mean power of the two channels, since their sum would hide what is out of phase. */
  private measure(): void {
    const { frame, window, bins, power } = this;
    const [left, right] = this.history.channels.map((channel) => channel.subarray(-frame.length));
    const channels = areEqual(left, right) ? [left] : [left, right];
    const weight = 1 / channels.length;
    for (const channel of channels) {
      for (let i = 0; i < frame.length; i++) frame[i] = channel[i] * window[i];
      this.fft.realTransform(bins, frame);
      for (let i = 0; i < power.length; i++)
        power[i] += weight * (bins[2 * i] * bins[2 * i] + bins[2 * i + 1] * bins[2 * i + 1]);
    }
  }

  /** The level of the band's loudest bin. A narrow band's is interpolated between two bins. */
  private levelDbOf({ below, fraction, first, last }: BandBins): number {
    const { power } = this;
    if (below + 1 >= power.length) return -Infinity;
    let peak = 0;
    for (let bin = first; bin <= last; bin++) peak = Math.max(peak, power[bin]);
    if (last > first) return powerToDb(peak);
    const betweenDb =
      (1 - fraction) * powerToDb(power[below]) + fraction * powerToDb(power[below + 1]);
    return Math.max(powerToDb(peak), betweenDb);
  }
}

/** The small constant keeps silence finite, so that it can be interpolated. */
const powerToDb = (power: number): number => 10 * Math.log10(power + 1e-30);

function areEqual(a: Float32Array, b: Float32Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
