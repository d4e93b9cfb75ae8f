import type { Decay, Tail } from '../../gui/plot/decay-plot.ts';
import type { Ask } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/responses/decibels.ts';

const TAP_COUNT = 14;
const LOW_HZ = 250;
const HIGH_HZ = 5000;

/** What the plate makes of an impulse, by its kernel's own account. */
export function plateDecay(ask: Ask, sampleRateHz: number): Decay {
  const onsetSeconds = ask('onsetSeconds');
  const tailAt = (hz: number): Tail => ({
    name: hz < 1000 ? `${hz} Hz` : `${hz / 1000} kHz`,
    onsetSeconds,
    levelDb: toDb(ask('tailGain', hz)),
    decaySeconds: ask('tailSeconds', hz),
  });
  return {
    reflections: Array.from({ length: TAP_COUNT }, (_, tap) => ({
      seconds: ask('echoSeconds', tap),
      levelDb: toDb(ask('echoGain', tap)),
    })),
    low: tailAt(LOW_HZ),
    high: tailAt(Math.min(HIGH_HZ, 1000 * Math.floor((0.4 * sampleRateHz) / 1000))),
  };
}
