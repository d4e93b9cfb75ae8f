import type { Decay, Reflection, BandDecay } from '../../gui/plot/decay-plot.ts';
import type { ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import type { parameters } from './parameters.ts';

/** Each side has seven taps in the tank, and seven in the early burst. */
const TAPS_PER_SIDE = 14;
const LOW_HZ = 250;
const HIGH_HZ = 5000;

/** The plate's response to an impulse, in outline, as its kernel reports it. */
export function plateDecay(
  ask: KernelQuery,
  values: Readonly<ValuesOf<typeof parameters>>,
  sampleRateHz: number,
): Decay {
  const { bassRatio, bassFrequency, stereoInput, duck, duckRelease } = values;
  const onsetSeconds = ask('onsetSeconds');
  const tailAt = (hz: number): BandDecay => ({
    name: hz < 1000 ? `${hz} Hz` : `${hz / 1000} kHz`,
    onsetSeconds,
    levelDb: toDb(ask('tailGain', hz)),
    decaySeconds: ask('tailSeconds', hz),
  });
  const [near, far] = [0, 1].map((side) =>
    Array.from({ length: TAPS_PER_SIDE }, (_, tap): Reflection => ({
      seconds: ask('echoSeconds', tap, side),
      levelDb: toDb(ask('echoGain', tap, side)),
    })).filter(({ levelDb }) => levelDb > -Infinity),
  );
  // A high crossover would affect 1 kHz, so the middle tail is then taken an octave higher.
  const middleHz = bassFrequency > LOW_HZ ? 2000 : 1000;
  return {
    ...(stereoInput > 0
      ? { reflections: near, farReflections: far }
      : { reflections: [...near, ...far] }),
    ...(bassRatio === 1
      ? { low: tailAt(LOW_HZ) }
      : { low: tailAt(middleHz), bass: tailAt(Math.round(bassFrequency / 4)) }),
    high: tailAt(Math.min(HIGH_HZ, 1000 * Math.floor((0.4 * sampleRateHz) / 1000))),
    ducking: { depthDb: duck, releaseSeconds: duckRelease / 1000 },
  };
}
