import fc from 'fast-check';
import { type Band, CHANNELS, SLOPES_DB, TYPES } from '../../reference/eq/equalizer.ts';
import type { Values } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { magnitudeAt, peak, toDb } from '../../support/measure.ts';
import { impulse } from '../../support/signals.ts';

/** Sets bands 1, 2, 3 and so on. */
export const bandValues = (...bands: Band[]): Values =>
  Object.fromEntries(
    bands.flatMap((band, index) =>
      Object.entries({
        On: 1,
        Type: TYPES.indexOf(band.type ?? 'Bell'),
        Frequency: band.hz,
        Gain: band.gainDb ?? 0,
        Q: band.q ?? 1,
        Slope: SLOPES_DB.indexOf(band.slopeDb ?? 12),
        Channel: CHANNELS.indexOf(band.channel ?? 'Stereo'),
        Range: band.rangeDb ?? 0,
        Threshold: band.thresholdDb ?? -24,
      }).map(([field, value]) => [`band${index + 1}${field}`, value]),
    ),
  );

export const analogValues = (...bands: Band[]): Values => ({ ...bandValues(...bands), model: 1 });

/** Each model's name, and the values that set bands in it. */
export const MODELS = Object.entries({ Dattorro: bandValues, Analog: analogValues });

/** The kernel's gain in dB at any frequency, from an impulse response as long as it needs to be. */
export async function measureResponse(values: Values, sampleRate = 48000) {
  const processor = (await createProcessor('eq', sampleRate)).set(values);
  let [response] = processor.process(impulse(256));
  for (let latest = response; peak(latest) * response.length > 1e-5;) {
    [latest] = processor.process(new Float32Array(response.length >> 1));
    const longer = new Float32Array(response.length + latest.length);
    longer.set(response);
    longer.set(latest, response.length);
    response = longer;
  }
  processor.destroy();
  return (hz: number) => toDb(magnitudeAt(response, hz, sampleRate));
}

type Changes = [frame: number, values: Values][];

/** Runs the kernel on a left and a right signal, and makes each change at its frame. `audition` is the solo. */
export async function runStereo(
  input: Float32Array[],
  values: Values,
  changes: Changes = [],
  sampleRate = 48000,
) {
  const processor = (await createProcessor('eq', sampleRate)).set(values);
  const output = input.map(({ length }) => new Float32Array(length));
  let start = 0;
  for (const [end, change] of [...changes, [input[0].length, {}] as const]) {
    const [left, right] = input.map((side) => side.subarray(start, end));
    processor.process(left, right).forEach((side, index) => output[index].set(side, start));
    const { audition, ...parameters } = change as Values;
    processor.set(parameters);
    if (audition !== undefined) (processor as any).bound.audition(audition);
    start = end;
  }
  processor.destroy();
  return output;
}

/** The left output for a mono input. */
export const runKernel = async (
  input: Float32Array,
  values: Values,
  changes?: Changes,
  sampleRate?: number,
) => (await runStereo([input, input], values, changes, sampleRate))[0];

/** Spread evenly over a log range, with both ends. */
export const logSpread = (min: number, max: number) =>
  fc.integer({ min: 0, max: 100 }).map((step) => min * (max / min) ** (step / 100));

export const anyBand = fc.record({
  type: fc.constantFrom(...TYPES),
  hz: logSpread(20, 20000),
  gainDb: fc.integer({ min: -24, max: 24 }),
  q: logSpread(0.1, 40),
});
