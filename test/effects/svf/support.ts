import { parameters } from '../../../plugins/svf/parameters.ts';
import { defaultValues } from '../../../shared-dsp/src/declaration/parameter.ts';
import { filter } from '../../reference/svf/filter.ts';
import type { Values } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { generate, impulse } from '../../support/signals.ts';

export const RATE = 48000;
export const DEFAULTS = defaultValues(parameters);
export const [LOW_PASS, BAND_PASS, HIGH_PASS, NOTCH] = [0, 1, 2, 3];
export const [WIDE_RANGE, CHAMBERLIN] = [0, 1];
export const sync = (length: string) => parameters.lfoSync.choices.indexOf(length);
export const shape = (name: string) => parameters.lfoShape.choices.indexOf(name);

/** Every model, slope and response. */
export const TYPES = [WIDE_RANGE, CHAMBERLIN].flatMap((model) =>
  [0, 1].flatMap((slope) =>
    [LOW_PASS, BAND_PASS, HIGH_PASS, NOTCH].map((response) => ({ model, slope, response })),
  ),
);

/** A host's report, at `time`, that it is `quarters` quarter notes into bar `bar`. */
export function transport(
  time: number,
  { tempo = 120, bar = 0, quarters = 0, metre = [4, 4], playing = true },
) {
  const [timeSigNumerator, timeSigDenominator] = metre;
  const currentBarStarted = time - (60 * quarters) / tempo;
  const data = {
    tempo,
    currentBar: bar,
    currentBarStarted,
    timeSigNumerator,
    timeSigDenominator,
    playing,
  };
  return { type: 'wam-transport', time, data };
}

/** Through a new instance of the built kernel, for more cases than there is time to bounce. */
export async function runKernel(values: Values, left: Float32Array, right = left) {
  const processor = (await createProcessor('svf')).set(values);
  const sides = processor.process(left, right);
  processor.destroy();
  return sides;
}

/** From the built kernel, and long enough for the ringing to fall by 120 dB. */
export async function impulseResponse(values: Values, sampleRate = RATE) {
  const { cutoff, q } = { ...DEFAULTS, ...values };
  const angle = 2 * Math.PI * Math.min(cutoff / sampleRate, 0.49);
  const processor = (await createProcessor('svf', sampleRate)).set(values);
  // A tall impulse keeps a quiet response far above the level at which the kernel sleeps.
  const [left] = processor.process(impulse(256 + (28 * (q + 1)) / Math.sin(angle), 8));
  processor.destroy();
  return left.map((sample) => sample / 8);
}

/** What the reference makes of `input` with the cutoff moved by so many octaves at each frame. */
export function expectedSweep(input: Float32Array, values: Values, octavesAt: (frame) => number) {
  const settings = { ...DEFAULTS, ...values };
  return filter(input, settings, (frame) => settings.cutoff * 2 ** octavesAt(frame), RATE);
}

/** A 110 Hz sine with a peak of 0.1. It fades in, so that its onset makes nothing ring. */
export const lowSine = (frames: number) =>
  generate(frames, (frame) => {
    const fade = Math.sin((Math.PI / 2) * Math.min(frame / 4800, 1)) ** 2;
    return 0.1 * fade * Math.sin((2 * Math.PI * 110 * frame) / RATE);
  });
