import FFT from 'fft.js';

type Samples = ArrayLike<number>;

export const toDb = (gain: number) => 20 * Math.log10(gain);
export const fromDb = (db: number) => 10 ** (db / 20);

/** NaN if any sample is. */
export function peak(samples: Samples): number {
  let largest = 0;
  for (let i = 0; i < samples.length; i++) largest = Math.max(largest, Math.abs(samples[i]));
  return largest;
}

export function energy(samples: Samples): number {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) sum += samples[i] * samples[i];
  return sum;
}

export const rms = (samples: Samples) => Math.sqrt(energy(samples) / samples.length);

/** The error's energy over the expected signal's, in dB, over the expected signal's length. */
export function nullDb(actual: Samples, expected: Samples): number {
  let error = 0;
  for (let i = 0; i < expected.length; i++) error += (actual[i] - expected[i]) ** 2;
  return 10 * Math.log10(error / energy(expected));
}

/** The first frame at which two signals differ, or −1. */
export function firstDifference(a: Samples, b: Samples): number {
  for (let i = 0; i < Math.max(a.length, b.length); i++) if (a[i] !== b[i]) return i;
  return -1;
}

/** The magnitude of the Fourier transform at one frequency: an impulse response's gain there. */
export function magnitudeAt(samples: Samples, hz: number, sampleRate = 48000): number {
  // By Horner's rule, since a sine and cosine for each of millions of frames take too long.
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((2 * Math.PI * hz) / sampleRate));
  let real = 0;
  let imaginary = 0;
  for (let i = samples.length - 1; i >= 0; i--) {
    const turned = real * cos - imaginary * sin;
    imaginary = real * sin + imaginary * cos;
    real = turned + samples[i];
  }
  return Math.hypot(real, imaginary);
}

/** The power in each bin below Nyquist, of the signal padded to a power of two. */
export function powerSpectrum(samples: Samples): Float64Array {
  const size = 2 ** Math.ceil(Math.log2(samples.length));
  const padded = new Float64Array(size);
  padded.set(samples);
  const bins = new Float64Array(2 * size);
  new FFT(size).realTransform(bins, padded);
  return Float64Array.from({ length: size / 2 }, (_, i) => bins[2 * i] ** 2 + bins[2 * i + 1] ** 2);
}

/** A causal Butterworth high-pass of order 8. */
export function highPass(samples: Samples, cutoffHz: number, sampleRate = 48000): Float64Array {
  const output = new Float64Array(samples);
  const k = Math.tan((Math.PI * cutoffHz) / sampleRate);
  for (let section = 0; section < 4; section++) {
    const damping = 2 * Math.sin((Math.PI * (2 * section + 1)) / 16);
    const b0 = 1 / (1 + damping * k + k * k);
    const a1 = 2 * (k * k - 1) * b0;
    const a2 = (1 - damping * k + k * k) * b0;
    let s1 = 0;
    let s2 = 0;
    for (let i = 0; i < output.length; i++) {
      const x = output[i];
      const y = b0 * x + s1;
      s1 = s2 - 2 * b0 * x - a1 * y;
      s2 = b0 * x - a2 * y;
      output[i] = y;
    }
  }
  return output;
}
