import type { WebAudioModule } from '@webaudiomodules/api';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';
import { readState } from '../state.ts';
import { NO_HOST } from './lifecycle.ts';
import { EffectNode } from './node.ts';
import { warmUp } from './warm-up.ts';
import { checkContext, loadProcessor } from './worklet.ts';

/** Loads the kernel and the processor, and resolves to a node that is running, or rejects with the cause. */
export async function createNode<Id extends string>(
  module: WebAudioModule,
  definition: EffectDefinition,
  initialState: unknown,
): Promise<EffectNode<Id>> {
  checkContext(module.audioContext);
  const table = new ParameterTable(definition.parameters);
  const initialValues = Float64Array.from(table.ranges, (range) => range.defaultValue);
  for (const [index, value] of readState(table, initialState ?? {})) initialValues[index] = value;
  const dspModule = await compileModule();
  warmUp(dspModule, definition);

  let node: EffectNode<Id>;
  try {
    await loadProcessor(module.audioContext);
    node = new EffectNode<Id>(module, definition, table, initialValues, dspModule);
  } catch (cause) {
    throw new Error(`${NO_HOST} (${cause})`, { cause });
  }
  try {
    // This applies the state's other fields, and its reply proves that the processor has started.
    await node.setState(initialState ?? {});
    if (node.lifecycle.failure === undefined) return node;
    throw new Error(node.lifecycle.failure);
  } catch (error) {
    node.destroy();
    throw error;
  }
}
