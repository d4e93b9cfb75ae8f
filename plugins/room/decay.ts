import type { Decay, Reflection, Tail } from '../../gui/plot/decay-plot.ts';
import type { Ask } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/responses/decibels.ts';
import { parameters } from './parameters.ts';

/** What the kernel says that it makes of a unit impulse, on the left side. */
export function roomDecay(ask: Ask): Decay {
  const tailAt = (hz: number, name: string): Tail => ({
    name,
    onsetSeconds: ask('onsetSeconds'),
    levelDb: toDb(ask('lateGain', hz)),
    decaySeconds: ask('decaySeconds', hz),
  });
  const highHz = ask('referenceHz');
  return {
    reflections: reflectionsOf(ask),
    low: tailAt(0, 'Low'),
    high: tailAt(highHz, parameters.hfReference.format(highHz)),
  };
}

function reflectionsOf(ask: Ask): Reflection[] {
  const reflections: Reflection[] = [];
  // The gain is NaN past the last, and 0 while Freeze closes the input.
  for (let tap = 0; ask('reflectionGain', tap); tap++) {
    const levelDb = toDb(Math.abs(ask('reflectionGain', tap)));
    reflections.push({ seconds: ask('reflectionSeconds', tap), levelDb });
  }
  return reflections;
}
