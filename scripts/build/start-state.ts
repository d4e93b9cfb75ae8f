import type { EffectStart } from '../../plugins/chains.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { defaultValues } from '../../shared-dsp/src/declaration/parameter.ts';
import { STATE_VERSION } from '../../wam/state.ts';

/**
 * The plugin state that an `EffectStart` describes. The state is whole, so it sounds the same whether a
 * host sets it on a plain instance or on a studio one.
 */
export function startState(definition: EffectDefinition, start: EffectStart): object {
  const { id: effect, parameters, presets } = definition;
  const preset = presets.find(({ name }) => name === start.preset);
  if (start.preset && !preset) throw new Error(`${effect} has no preset "${start.preset}".`);
  const values = { ...defaultValues(parameters), ...preset?.values, ...start.values };
  const entries = Object.entries(values).map(([id, value]) => [
    id,
    { id, value, normalized: false },
  ]);
  return {
    version: STATE_VERSION,
    effect,
    parameterValues: Object.fromEntries(entries),
    preset: start.preset,
    panelSize: start.panelSize,
  };
}
