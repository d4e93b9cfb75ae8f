import FFT from 'fft.js';

const MOMENT_SECONDS = 0.085;
/** A cassette holds little above this, and a transfer may hold bias or a pilot. */
const HIGHEST_HZ = 15000;
/** Anything larger is no sample, and counts as silence, as NaN does. */
const SAMPLE_LIMIT = 1e6;

/** One side of a moment. A sine's bins add up to the square of its peak. */
export interface SideSpectrum {
  peak: number;
  readonly power: Float64Array;
}

/** The spectra of a moment of stereo sound. It is filled again for each, and allocates nothing. */
export class StereoSpectrum {
  /** The length of a moment. */
  readonly frames: number;
  readonly binHz: number;
  readonly binCount: number;
  readonly left: SideSpectrum;
  readonly right: SideSpectrum;
  /** Left times the conjugate of right: its phase rises with frequency if the right side is late. */
  readonly crossReal: Float64Array;
  readonly crossImaginary: Float64Array;
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly windowed: Float64Array;
  private readonly bins: Float64Array;

  constructor(sampleRateHz: number) {
    const frames = 2 ** Math.round(Math.log2(MOMENT_SECONDS * sampleRateHz));
    this.frames = frames;
    this.binHz = sampleRateHz / frames;
    this.binCount = Math.floor(Math.min(HIGHEST_HZ, 0.45 * sampleRateHz) / this.binHz);
    const perBin = (): Float64Array => new Float64Array(this.binCount);
    this.left = { peak: 0, power: perBin() };
    this.right = { peak: 0, power: perBin() };
    this.crossReal = perBin();
    this.crossImaginary = perBin();
    this.fft = new FFT(frames);
    // Hann's, with the half that parting the sides calls for.
    const scale = Math.sqrt(32 / 3) / frames / 2;
    this.window = new Float64Array(frames).map(
      (_, i) => scale * Math.sin((Math.PI * i) / frames) ** 2,
    );
    this.windowed = new Float64Array(2 * frames);
    this.bins = new Float64Array(2 * frames);
  }

  /** Looks at the last `frames` of each side. */
  take(left: Float32Array, right: Float32Array): this {
    const { bins, frames } = this;
    // The sides go through one transform, as its real and imaginary parts.
    this.left.peak = this.load(left, 0);
    this.right.peak = this.load(right, 1);
    this.fft.transform(bins, this.windowed);
    // The first two bins hold any DC offset, and stay empty.
    for (let bin = 2; bin < this.binCount; bin++) {
      const mirror = 2 * (frames - bin);
      const leftReal = bins[2 * bin] + bins[mirror];
      const leftImaginary = bins[2 * bin + 1] - bins[mirror + 1];
      const rightReal = bins[2 * bin + 1] + bins[mirror + 1];
      const rightImaginary = bins[mirror] - bins[2 * bin];
      this.left.power[bin] = leftReal * leftReal + leftImaginary * leftImaginary;
      this.right.power[bin] = rightReal * rightReal + rightImaginary * rightImaginary;
      this.crossReal[bin] = leftReal * rightReal + leftImaginary * rightImaginary;
      this.crossImaginary[bin] = leftImaginary * rightReal - leftReal * rightImaginary;
    }
    return this;
  }

  /** Returns the samples' peak. */
  private load(samples: Float32Array, part: number): number {
    const { frames, window, windowed } = this;
    const start = samples.length - frames;
    let peak = 0;
    for (let i = 0; i < frames; i++) {
      const size = Math.abs(samples[start + i]);
      const isUsable = size < SAMPLE_LIMIT;
      windowed[2 * i + part] = isUsable ? samples[start + i] * window[i] : 0;
      if (size > peak && isUsable) peak = size;
    }
    return peak;
  }
}
