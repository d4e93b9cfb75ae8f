/** The effects without WAM: for processing arrays in Node, a worker or a page. */
import { DEFINITIONS } from './definitions.ts';
import { Engine } from '../shared-dsp/src/engine.ts';
import { compileModule } from '../shared-dsp/src/module.ts';
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import { ArrayProcessor, type Settings } from '../shared-dsp/src/array-processor.ts';

export type { ArrayProcessor, Settings };
export type EffectId = keyof typeof DEFINITIONS;
export type ParametersOf<Id extends EffectId> = (typeof DEFINITIONS)[Id]['parameters'];

/** Each effect's name, parameters and presets, by id. */
export const effects: typeof DEFINITIONS = DEFINITIONS;

let engine: Engine | undefined;

/** All effects made here share one WebAssembly memory. Call `destroy()` on one to free its part. */
export async function createEffect<Id extends EffectId>(
  id: Id,
  sampleRateHz: number,
  settings: Settings<ParametersOf<Id>> = {},
): Promise<ArrayProcessor<ParametersOf<Id>>> {
  if (!Object.hasOwn(effects, id)) {
    throw new RangeError(`No effect is called "${id}". Try ${Object.keys(effects).join(', ')}.`);
  }
  const module = await compileModule();
  engine ??= new Engine(module);
  const effect = new ArrayProcessor(
    engine,
    effects[id] as EffectDefinition<ParametersOf<Id>>,
    sampleRateHz,
  );
  try {
    return effect.set(settings);
  } catch (error) {
    effect.destroy();
    throw error;
  }
}
