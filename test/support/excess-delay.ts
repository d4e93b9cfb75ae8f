import FFT from 'fft.js';

/** Several times as long as the responses, so that their cepstra hardly alias. */
const SIZE = 1 << 13;
const fft = new FFT(SIZE);

function transform(values: number[], direction: 'transform' | 'inverseTransform'): number[] {
  const result = fft.createComplexArray();
  fft[direction](result, values);
  return result;
}

const complexArray = (at: (index: number) => number[]) =>
  Array.from({ length: SIZE }, (_, index) => at(index)).flat();

/**
 * How many frames later an impulse response comes than its magnitude makes necessary. Every causal
 * filter has some phase lag, which is no latency. So this finds the lag at which the response best
 * matches the minimum-phase response of the same magnitude, which is made from the folded cepstrum
 * (Oppenheim and Schafer, Discrete-Time Signal Processing).
 */
export function excessDelayFrames(response: ArrayLike<number>): number {
  const spectrum = transform(
    complexArray((frame) => [response[frame] ?? 0, 0]),
    'transform',
  );
  const magnitudes = Array.from({ length: SIZE }, (_, bin) =>
    Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]),
  );
  const largest = magnitudes.reduce((a, b) => Math.max(a, b));
  const cepstrum = transform(
    complexArray((bin) => [Math.log(Math.max(magnitudes[bin], 1e-9 * largest)), 0]),
    'inverseTransform',
  );
  const weightAt = (index) => (index % (SIZE / 2) === 0 ? 1 : index < SIZE / 2 ? 2 : 0);
  const logMinimumPhase = transform(
    complexArray((index) => [weightAt(index) * cepstrum[2 * index], 0]),
    'transform',
  );
  const correlation = transform(
    complexArray((bin) => {
      const phase = Math.atan2(spectrum[2 * bin + 1], spectrum[2 * bin]);
      const excess = phase - logMinimumPhase[2 * bin + 1];
      // All frequencies within 80 dB of the peak count alike, so that a resonance does not blur the lag.
      const weight = magnitudes[bin] / (magnitudes[bin] + 1e-4 * largest);
      return [weight * Math.cos(excess), weight * Math.sin(excess)];
    }),
    'inverseTransform',
  );
  const sizes = Array.from(response, (_, lag) => Math.abs(correlation[2 * lag]));
  return sizes.indexOf(Math.max(...sizes));
}
