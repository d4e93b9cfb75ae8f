/**
 * The effects without WAM, for processing arrays in Node, a worker or a page.
 *
 * @module
 */
import { ArrayProcessor, type Settings } from '../shared-dsp/src/array-processor.ts';
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import type { IdOf } from '../shared-dsp/src/declaration/parameter.ts';
import { Engine } from '../shared-dsp/src/engine.ts';
import { compileModule } from '../shared-dsp/src/module.ts';
import type { MatchErrors } from '../shared-dsp/src/space/fit-errors.ts';
import { matchReverb, type SpaceMatch } from '../shared-dsp/src/space/match.ts';
import { DEFINITIONS } from './definitions.ts';
import { matchModel as plateModel } from './plate/match-model.ts';
import { matchModel as roomModel } from './room/match-model.ts';

export type { ArrayProcessor, MatchErrors, Settings, SpaceMatch };

/** The id of an effect: `'codec'`, `'eq'`, `'plate'`, `'room'`, `'svf'` or `'ts808'`. */
export type EffectId = keyof typeof DEFINITIONS;

/** The id of an effect that {@link matchSpace} can fit. */
export type ReverbId = 'room' | 'plate';

/**
 * An effect's parameter declarations, by parameter id.
 *
 * @example
 * const settings: Settings<ParametersOf<'plate'>> = { decay: 3, predelay: '20 ms' };
 */
export type ParametersOf<Id extends EffectId> = (typeof DEFINITIONS)[Id]['parameters'];

/**
 * Each effect's name, parameters and presets, by effect id.
 *
 * @example
 * const { min, max, unit } = effects.plate.parameters.decay; // 0.5, 60, 's'
 * const names = effects.room.presets.map(({ name }) => name);
 */
export const effects: typeof DEFINITIONS = DEFINITIONS;

let engine: Engine | undefined;

async function sharedEngine(): Promise<Engine> {
  const module = await compileModule();
  return (engine ??= new Engine(module));
}

/**
 * Makes an effect that processes arrays of samples. All effects made here share one WebAssembly
 * memory, so call `destroy()` on one that you have finished with, to free its part.
 *
 * @param id Which effect to make.
 * @param sampleRateHz From 8,000 to 192,000.
 * @param settings Values that differ from the defaults: numbers in each parameter's unit, or text.
 * @throws RangeError if the id, the rate, a parameter's id or a value is unusable.
 * @example
 * const plate = await createEffect('plate', 48000, { decay: 3, mix: 30 });
 * const [wetLeft, wetRight] = plate.process(left, right);
 * plate.destroy();
 */
export async function createEffect<Id extends EffectId>(
  id: Id,
  sampleRateHz: number,
  settings: Settings<ParametersOf<Id>> = {},
): Promise<ArrayProcessor<ParametersOf<Id>>> {
  if (!Object.hasOwn(effects, id)) {
    throw new RangeError(`No effect is called "${id}". Try ${Object.keys(effects).join(', ')}.`);
  }
  const definition = effects[id] as EffectDefinition<ParametersOf<Id>>;
  const effect = new ArrayProcessor(await sharedEngine(), definition, sampleRateHz);
  try {
    return effect.set(settings);
  } catch (error) {
    effect.destroy();
    throw error;
  }
}

const MATCH_MODELS = { room: roomModel, plate: plateModel };

/**
 * Finds the settings at which a reverb comes closest to a real space, from the space's impulse
 * response. The same samples always give the same settings. The work takes about a second on the
 * calling thread, so a page should call this from a worker.
 *
 * @param channels The response, up to 30 s long. Of more than two channels, the first is used. It may
 * start with silence, have a noise floor or be cut short, and need not hold the direct sound.
 * @param sampleRateHz The response's own rate, from 8,000 to 768,000. The settings suit any rate.
 * @param effectId The reverb to fit.
 * @returns The settings, which are every parameter but Mix and Bypass, and the errors of the fit.
 * A space beyond the reverb's reach still gives the nearest settings, with `isClose` false.
 * @throws An error that names the cause, if the audio is silence, music, a sweep or too long.
 * @example
 * const { settings, isClose, summary } = await matchSpace([left, right], 96000, 'room');
 * if (!isClose) console.warn(summary);
 * const room = await createEffect('room', 48000, { ...settings, mix: 30 });
 */
export async function matchSpace<Id extends ReverbId = 'room'>(
  channels: readonly Float32Array[],
  sampleRateHz: number,
  effectId: Id = 'room' as Id,
): Promise<SpaceMatch<IdOf<ParametersOf<Id>>>> {
  if (!Object.hasOwn(MATCH_MODELS, effectId))
    throw new RangeError(`Only "room" and "plate" can match a space, not "${effectId}".`);
  return matchReverb(await sharedEngine(), MATCH_MODELS[effectId], channels, sampleRateHz);
}
