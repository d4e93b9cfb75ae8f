/** The measurements that the tests, the plots and test/effects/ts808/tools/report.ts share. */
import type { Build } from '../../reference/ts808/circuit.ts';
import { createProcessor } from '../../support/kernel.ts';
import { powerSpectrum, rms, toDb } from '../../support/measure.ts';
import { generate, sine } from '../../support/signals.ts';

type Samples = ArrayLike<number>;

const AUDIBLE_HZ = 20000;

export const CIRCUITS = ['Core', 'Pedal'];
export const DIODES = ['Silicon', 'Asymmetric', 'LED', 'None'];
/** The kernel's op-amp is linear up to here. */
export const RAIL_VOLTS = 3.25;

function driveDial(fraction: number, circuit: number): number {
  if (circuit === 0) return 10 * Math.sqrt(fraction);
  return fraction < 0.15 ? (5 * fraction) / 0.15 : 5 + (5 * (fraction - 0.15)) / 0.85;
}

/** The parameter values that give this build of the netlist. */
export const dialsFor = ({ drive, tone, circuit = 0, diodes = 0, legNanofarads = 47 }: Build) => ({
  drive: driveDial(drive, circuit),
  tone: (20 / Math.PI) * Math.asin(Math.sqrt(tone)),
  circuit,
  diodes,
  bass: legNanofarads,
});

/** The built kernel's output, moved back by exactly the latency that it reports. */
export async function pedal(
  input: Samples,
  values: Record<string, number | string> = {},
  sampleRate = 48000,
): Promise<Float32Array> {
  const processor = (await createProcessor('ts808', sampleRate)).set(values);
  const { latencyFrames } = processor;
  const [left] = processor.process(generate(input.length + latencyFrames, (i) => input[i] ?? 0));
  processor.destroy();
  return left.subarray(latencyFrames);
}

function audiblePower(samples: Samples, sampleRate: number): number {
  const power = powerSpectrum(samples);
  const audible = power.subarray(0, Math.ceil((2 * AUDIBLE_HZ * power.length) / sampleRate));
  return audible.reduce((sum, bin) => sum + bin);
}

/** The error's power over the expected signal's, below 20 kHz. Nothing is fitted. */
export function audibleNullDb(actual: Samples, expected: Samples, sampleRate = 48000): number {
  const error = Float64Array.from(expected, (value, i) => actual[i] - value);
  return 10 * Math.log10(audiblePower(error, sampleRate) / audiblePower(expected, sampleRate));
}

export const levelErrorDb = (actual: Samples, expected: Samples): number =>
  toDb(rms(actual) / rms(expected));

/** A third of a second or so, as a power of two. */
const windowFrames = (sampleRate: number): number => 2 ** Math.round(Math.log2(sampleRate / 3));

/** A sine at 0.1, long enough for the pedal to settle before `settledSpectrum` looks. */
export const aliasProbe = (hz: number, sampleRate = 48000): Float32Array =>
  sine(hz, 0.1, 1.5 * windowFrames(sampleRate), sampleRate);

/** Hertz, and decibels under the strongest line, of the response to `aliasProbe`. */
export function settledSpectrum(output: Samples, sampleRate = 48000): [number, number][] {
  const size = windowFrames(sampleRate);
  // The side lobes of sin⁶ are below −125 dB beyond 12 bins.
  const windowed = Float64Array.from(
    { length: size },
    (_, i) => output[i + (7 * size) / 16] * Math.sin((Math.PI * i) / size) ** 6,
  );
  const power = powerSpectrum(windowed);
  const strongest = power.reduce((a, b) => Math.max(a, b));
  return Array.from(power, (bin, i) => [(i * sampleRate) / size, 10 * Math.log10(bin / strongest)]);
}

/** The strongest line below 20 kHz that is no harmonic of `hz`, against the fundamental. */
export function aliasDb(output: Samples, hz: number, sampleRate = 48000): number {
  const lobeHz = (12 * sampleRate) / windowFrames(sampleRate);
  return settledSpectrum(output, sampleRate)
    .filter(([at]) => at < AUDIBLE_HZ && Math.abs(at - Math.round(at / hz) * hz) > lobeHz)
    .reduce((worst, [, db]) => Math.max(worst, db), -Infinity);
}

/** From 1 to 5.6 kHz, but not 1000 Hz itself, whose aliases all hide under its harmonics. */
export const scanHz = (count: number): number[] =>
  Array.from({ length: count }, (_, i) => 1010 + (4590 * i) / (count - 1));

/** A note with five harmonics, under a raised cosine. */
export const note = (hz: number, peak: number, sampleRate = 48000): Float32Array =>
  generate(sampleRate / 40, (frame) => {
    const wave = [1, 2, 3, 4, 5].reduce(
      (sum, k) => sum + Math.sin((2 * Math.PI * k * hz * frame) / sampleRate) / k,
      0,
    );
    const envelope =
      Math.sin(Math.PI * Math.min(Math.max((50 * frame) / sampleRate - 0.1, 0), 1)) ** 2;
    return (peak * envelope * wave) / 1.6;
  });
