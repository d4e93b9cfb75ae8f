import type { WamParameterInfo } from '@webaudiomodules/api';
import { dequal } from 'dequal';
import type { PluginState } from '../../../wam/public-types.ts';

/**
 * A plugin fills the other side of A/B from the values that it is playing, and those include what lanes
 * have set. This gives the automated parameters the values that they would have had without the lanes.
 *
 * @param after The state that an edit has led to.
 * @param before The document's state before that edit.
 * @param hasCopied True if the edit has written the plugin's other side.
 */
export function withoutLanesInSides(
  after: unknown,
  before: unknown,
  hasCopied: boolean,
  automated: readonly WamParameterInfo[],
): unknown {
  const [next, previous] = [after as PluginState, before as PluginState];
  if (!next.otherSide || automated.length === 0) return after;
  const hasSwitched = next.side !== previous.side;
  const parameterValues = { ...next.parameterValues };
  const values = { ...next.otherSide.values };
  // Bypass belongs to neither side.
  for (const { id, defaultValue } of automated.filter(({ id }) => id !== 'bypass')) {
    const active = previous.parameterValues[id]?.value ?? defaultValue;
    const other = previous.otherSide ? (previous.otherSide.values[id] ?? defaultValue) : active;
    if (hasSwitched) parameterValues[id] = { ...parameterValues[id], value: other };
    values[id] = hasSwitched || hasCopied ? active : other;
    // The other side leaves out default values.
    if (values[id] === defaultValue) delete values[id];
  }
  return { ...next, parameterValues, otherSide: { ...next.otherSide, values } };
}

export const haveSameOtherSide = (one: unknown, other: unknown): boolean =>
  dequal((one as PluginState).otherSide, (other as PluginState).otherSide);
