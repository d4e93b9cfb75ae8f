import type { Decay, Reflection, BandDecay } from '../../gui/plot/decay-plot.ts';
import { defaultValues, type ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import { parameters } from './parameters.ts';

/** With no trailing zeros, so that three tails fit in the legend of a narrow panel. */
const shortName = (hz: number): string =>
  hz < 1000 ? `${Math.round(hz)} Hz` : `${Number((hz / 1000).toFixed(1))} kHz`;

/** The room's response to a unit impulse on the left side, in outline, as its kernel reports it. */
export function roomDecay(ask: KernelQuery, values: Partial<ValuesOf<typeof parameters>>): Decay {
  const { bassRatio, bassFrequency, duck, duckRelease } = {
    ...defaultValues(parameters),
    ...values,
  };
  const tailAt = (hz: number, name = shortName(hz)): BandDecay => ({
    name,
    onsetSeconds: ask('onsetSeconds'),
    levelDb: toDb(ask('lateGain', hz)),
    decaySeconds: ask('decaySeconds', hz),
  });
  const shapesBass = bassRatio !== 1;
  return {
    reflections: reflectionsOf(ask),
    low: tailAt(0, shapesBass ? 'Mid' : 'Low'),
    high: tailAt(ask('referenceHz')),
    bass: shapesBass ? tailAt(bassFrequency / 4, 'Bass') : undefined,
    ducking: { depthDb: duck, releaseSeconds: duckRelease / 1000 },
  };
}

function reflectionsOf(ask: KernelQuery): Reflection[] {
  const reflections: Reflection[] = [];
  // The gain is NaN past the last reflection, and 0 while Freeze closes the input.
  for (let tap = 0; ask('reflectionGain', tap); tap++) {
    const levelDb = toDb(Math.abs(ask('reflectionGain', tap)));
    reflections.push({ seconds: ask('reflectionSeconds', tap), levelDb });
  }
  return reflections;
}
