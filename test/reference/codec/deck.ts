/** What a deck does wrong, done exactly: in the frequency domain, with the signal taken as a loop. */
import FFT from 'fft.js';

type Gain = (hz: number) => readonly [real: number, imaginary: number];

/** The signal is padded to a power of two. */
export function filtered(samples: Float32Array, gainAt: Gain, sampleRate: number): Float32Array {
  const size = 2 ** Math.ceil(Math.log2(samples.length));
  const fft = new FFT(size);
  const [signal, bins] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  samples.forEach((sample, i) => (signal[2 * i] = sample));
  fft.transform(bins, signal);
  for (let bin = 0; bin < size; bin++) {
    const [real, imaginary] = gainAt(((bin > size / 2 ? bin - size : bin) * sampleRate) / size);
    const [a, b] = [bins[2 * bin], bins[2 * bin + 1]];
    bins[2 * bin] = a * real - b * imaginary;
    bins[2 * bin + 1] = a * imaginary + b * real;
  }
  fft.inverseTransform(signal, bins);
  return samples.map((_, i) => signal[2 * i]);
}

/** A negative delay makes it early. */
export const delayed = (samples: Float32Array, delayUs: number, sampleRate = 48000) =>
  filtered(
    samples,
    (hz) => [Math.cos(2e-6 * Math.PI * hz * delayUs), -Math.sin(2e-6 * Math.PI * hz * delayUs)],
    sampleRate,
  );

/** Playback with the wrong time constant: (1 + s · wrong) / (1 + s · right). */
export const misreading =
  (rightUs: number, wrongUs: number): Gain =>
  (hz) => {
    const [wrong, right] = [wrongUs, rightUs].map((us) => 2e-6 * Math.PI * hz * us);
    return [(1 + wrong * right) / (1 + right ** 2), (wrong - right) / (1 + right ** 2)];
  };

export const misread = (
  samples: Float32Array,
  rightUs: number,
  wrongUs: number,
  sampleRate = 48000,
) => filtered(samples, misreading(rightUs, wrongUs), sampleRate);
