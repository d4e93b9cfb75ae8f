import { render, renderMany, type Values } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { impulse, sine } from '../../support/signals.ts';

export const LOOP_SECONDS = 21589 / 29761;

/** The wet response of the built plugin to a unit impulse on both sides. */
export async function response(values: Values, seconds: number, sampleRate = 48000) {
  const input = impulse(seconds * sampleRate);
  const { left, right } = await render('plate', {
    input,
    values: { mix: 100, ...values },
    sampleRate,
  });
  return [left, right];
}

/** The same for many settings at once. */
export const responses = (settings: Values[], seconds: number, sampleRate = 48000) =>
  renderMany(
    'plate',
    impulse(seconds * sampleRate),
    settings.map((values) => ({ values: { mix: 100, ...values } })),
    sampleRate,
  );

/** The same from the kernel alone, which is quicker where there are many. */
export async function kernelResponse(values: Values, seconds: number, sampleRate = 48000) {
  const processor = (await createProcessor('plate', sampleRate)).set({ mix: 100, ...values });
  const sides = processor.process(impulse(seconds * sampleRate));
  processor.destroy();
  return [...sides];
}

export const TONE_PEAK = 0.1;

/** A sine at 48 kHz that fades in, so that its onset adds no treble. */
export const tone = (hz: number, seconds: number) =>
  sine(hz, TONE_PEAK, seconds * 48000).map(
    (sample, frame) => sample * Math.sin((Math.PI / 2) * Math.min(frame / 4800, 1)) ** 2,
  );
