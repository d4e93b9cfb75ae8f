import FFT from 'fft.js';
import type { SignalHistory } from './signal-history.ts';

export const SPECTRUM_FLOOR_DB = -100;
const BAND_COUNT = 180;
const LOWEST_HZ = 20;
const HIGHEST_HZ = 20000;
const WINDOW_SECONDS = 0.085;
const FALL_DB_PER_UPDATE = 2;

/** A live spectrum on a log frequency axis, in which a full-scale sine reads 0 dB. */
export class Spectrum {
  /** Hertz and decibels. It is a new array whenever the picture has changed, and only then. */
  points: readonly (readonly [number, number])[] = [];
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly frame: Float64Array;
  private readonly bins: Float64Array;
  private readonly power: Float64Array;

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
  }

  /** Call it after each `append` to the history. */
  update(): void {
    const sounding = this.history.peaks.some((peak) => peak > 0);
    if (!sounding && this.points.length === 0) return;
    this.power.fill(0);
    if (sounding) this.measure();
    const ratio = (HIGHEST_HZ / LOWEST_HZ) ** (1 / (BAND_COUNT - 1));
    const points = Array.from({ length: BAND_COUNT }, (_, band) => {
      const hz = LOWEST_HZ * ratio ** band;
      const levelDb = 10 * Math.log10(this.peakPower(hz / Math.sqrt(ratio), hz * Math.sqrt(ratio)));
      const fallenDb = (this.points[band]?.[1] ?? SPECTRUM_FLOOR_DB) - FALL_DB_PER_UPDATE;
      return [hz, Math.max(levelDb, fallenDb, SPECTRUM_FLOOR_DB)] as const;
    });
    if (points.some(([, levelDb]) => levelDb > SPECTRUM_FLOOR_DB)) this.points = points;
    else if (this.points.length > 0) this.points = [];
  }

  /** The mean power of the two channels, since their sum would hide what is out of phase. */
  private measure(): void {
    const { frame, window, bins, power } = this;
    for (const channel of this.history.channels) {
      const start = channel.length - frame.length;
      for (let i = 0; i < frame.length; i++) frame[i] = channel[start + i] * window[i];
      this.fft.realTransform(bins, frame);
      for (let i = 0; i < power.length; i++)
        power[i] += (bins[2 * i] ** 2 + bins[2 * i + 1] ** 2) / 2;
    }
  }

  private peakPower(lowHz: number, highHz: number): number {
    const { power } = this;
    const binsPerHz = this.frame.length / this.history.sampleRateHz;
    const centre = Math.sqrt(lowHz * highHz) * binsPerHz;
    const below = Math.floor(centre);
    if (below + 1 >= power.length) return 0;
    // Low bands are narrower than a bin, and read between two.
    let peak = power[below] ** (below + 1 - centre) * power[below + 1] ** (centre - below);
    const lastBin = Math.min(highHz * binsPerHz, power.length - 1);
    for (let bin = Math.ceil(lowHz * binsPerHz); bin <= lastBin; bin++)
      peak = Math.max(peak, power[bin]);
    return peak;
  }
}
