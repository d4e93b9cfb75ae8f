import FFT from 'fft.js';

const WINDOW_SECONDS = 0.085;
/** A cassette holds little above this, and a transfer may hold bias or a pilot. */
const HIGHEST_HZ = 15000;
/** A value this large cannot be audio. It counts as silence, as NaN does. */
const SAMPLE_LIMIT = 1e6;

/** One channel of one FFT window. A sine's bins add up to the square of its peak. */
export interface ChannelSpectrum {
  peak: number;
  readonly power: Float64Array;
}

/**
 * The spectra of one FFT window of stereo sound. `analyse` refills it for each window, and
 * allocates nothing.
 */
export class StereoSpectrum {
  /** The length of the window. */
  readonly frames: number;
  readonly binHz: number;
  readonly binCount: number;
  readonly left: ChannelSpectrum;
  readonly right: ChannelSpectrum;
  /** Left times the conjugate of right: its phase rises with frequency if the right side is late. */
  readonly crossReal: Float64Array;
  readonly crossImaginary: Float64Array;
  private readonly fft: FFT;
  private readonly window: Float64Array;
  private readonly windowed: Float64Array;
  private readonly bins: Float64Array;

  constructor(sampleRateHz: number) {
    const frames = 2 ** Math.round(Math.log2(WINDOW_SECONDS * sampleRateHz));
    this.frames = frames;
    this.binHz = sampleRateHz / frames;
    this.binCount = Math.floor(Math.min(HIGHEST_HZ, 0.45 * sampleRateHz) / this.binHz);
    const perBin = (): Float64Array => new Float64Array(this.binCount);
    this.left = { peak: 0, power: perBin() };
    this.right = { peak: 0, power: perBin() };
    this.crossReal = perBin();
    this.crossImaginary = perBin();
    this.fft = new FFT(frames);
    // A Hann window. Its scale includes the factor of a half that separating the channels needs.
    const scale = Math.sqrt(32 / 3) / frames / 2;
    this.window = new Float64Array(frames).map(
      (_, i) => scale * Math.sin((Math.PI * i) / frames) ** 2,
    );
    this.windowed = new Float64Array(2 * frames);
    this.bins = new Float64Array(2 * frames);
  }

  /** Analyses the last `frames` samples of each channel. */
  analyse(left: Float32Array, right: Float32Array): this {
    const { bins, frames } = this;
    // Both channels go through one complex FFT, as its real and imaginary parts.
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

  /** Windows one channel into the FFT's real (0) or imaginary (1) input, and returns its peak. */
  private load(samples: Float32Array, part: number): number {
    const { frames, window, windowed } = this;
    const start = samples.length - frames;
    let peak = 0;
    for (let i = 0; i < frames; i++) {
      const magnitude = Math.abs(samples[start + i]);
      const isUsable = magnitude < SAMPLE_LIMIT;
      windowed[2 * i + part] = isUsable ? samples[start + i] * window[i] : 0;
      if (magnitude > peak && isUsable) peak = magnitude;
    }
    return peak;
  }
}
