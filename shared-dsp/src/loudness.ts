import type { StereoSamples } from './kernel.ts';

const STEP_SECONDS = 0.1;
const STEPS_PER_BLOCK = 4;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;

/** b0, b1, b2, a1, a2. */
type Biquad = readonly number[];

const toLufs = (power: number): number => 10 * Math.log10(power) - 0.691;
const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The gated loudness of ITU-R BS.1770, in LUFS. −Infinity for silence. */
export function loudnessLufs(channels: StereoSamples, sampleRateHz: number): number {
  const stepFrames = Math.round(STEP_SECONDS * sampleRateHz);
  const steps = Array<number>(Math.floor(channels[0].length / stepFrames)).fill(0);
  for (const samples of channels) {
    const weighted = kWeighting(sampleRateHz).reduce(filterInPlace, Float64Array.from(samples));
    for (let i = 0; i < steps.length * stepFrames; i++) {
      steps[Math.floor(i / stepFrames)] += weighted[i] ** 2 / stepFrames;
    }
  }
  const audible = steps
    .slice(STEPS_PER_BLOCK - 1)
    .map((_, first) => mean(steps.slice(first, first + STEPS_PER_BLOCK)))
    .filter((power) => toLufs(power) > ABSOLUTE_GATE_LUFS);
  if (audible.length === 0) return -Infinity;
  const gateLufs = toLufs(mean(audible)) + RELATIVE_GATE_LU;
  return toLufs(mean(audible.filter((power) => toLufs(power) > gateLufs)));
}

/** The standard tabulates these for 48 kHz. The corners and Qs are those that give its tables. */
function kWeighting(sampleRateHz: number): Biquad[] {
  const poles = (hz: number, q: number): { k: number; a0: number; feedback: number[] } => {
    const k = Math.tan((Math.PI * hz) / sampleRateHz);
    const a0 = 1 + k / q + k * k;
    return { k, a0, feedback: [(2 * (k * k - 1)) / a0, (1 - k / q + k * k) / a0] };
  };
  const [shelfQ, treble] = [0.70718, 10 ** (4 / 20)];
  const { k, a0, feedback } = poles(1681.97, shelfQ);
  const middle = (Math.sqrt(treble) * k) / shelfQ;
  const forward = [treble + middle + k * k, 2 * (k * k - treble), treble - middle + k * k];
  return [
    [...forward.map((b) => b / a0), ...feedback],
    [1, -2, 1, ...poles(38.1355, 0.50033).feedback],
  ];
}

function filterInPlace(samples: Float64Array, [b0, b1, b2, a1, a2]: Biquad): Float64Array {
  for (let i = 0, first = 0, second = 0; i < samples.length; i++) {
    const input = samples[i];
    samples[i] = b0 * input + first;
    first = b1 * input - a1 * samples[i] + second;
    second = b2 * input - a2 * samples[i];
  }
  return samples;
}
