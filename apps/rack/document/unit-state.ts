/** Reads and combines plugins' states, without changing the ones that it is given. */
import { dequal } from 'dequal';
import { isObject, OWN_PREFIX } from '../../formats/settings/settings.ts';
import { findUnit, type RackDocument, withUnit } from './rack-document.ts';

/**
 * The part of a state that is keyed by parameter id. Our plugins and the SDK's `WamNode` use the field
 * `parameterValues`, while plugins built on the SDK's `ParamMgr` use the state itself.
 */
export function valuesIn(state: unknown): Readonly<Record<string, unknown>> {
  if (!isObject(state)) return {};
  return isObject(state.parameterValues) ? state.parameterValues : state;
}

/** `state`, with the values that `source` has for the parameters `ids`. */
export function withValuesFrom(state: unknown, source: unknown, ids: readonly string[]): unknown {
  const [own, given] = [valuesIn(state), valuesIn(source)];
  const shared = ids.filter((id) => Object.hasOwn(own, id) && Object.hasOwn(given, id));
  if (shared.length === 0) return state;
  const values = { ...own, ...Object.fromEntries(shared.map((id) => [id, given[id]])) };
  return own === state ? values : { ...(state as object), parameterValues: values };
}

/**
 * A state equal to `state`, which takes from `earlier` every part that is the same in both. A sample in a
 * plugin's state is then held once, and not once for each undo step.
 */
export function sharingWith(earlier: unknown, state: unknown): unknown {
  if (dequal(earlier, state)) return earlier;
  if (!isObject(earlier) || !isObject(state) || state.constructor !== Object) return state;
  return Object.fromEntries(
    Object.entries(state).map(([key, value]) => [key, sharingWith(earlier[key], value)]),
  );
}

/**
 * Applies the change of one unit's state, from `before` to `after`, to a third document. Values in which
 * that document differs from `before` stay as they are. Returns `document` itself if nothing applies.
 */
export function carryStateChange(
  id: string,
  document: RackDocument,
  before: RackDocument,
  after: RackDocument,
): RackDocument {
  const [unit, from, to] = [document, before, after].map((each) => findUnit(each, id));
  if (!unit || !from || !to) return document;
  // The fields of another maker's state may depend on each other, so it changes whole or not at all.
  if (!unit.plugin.startsWith(OWN_PREFIX) && !dequal(unit.state, from.state)) return document;
  const state = merge(unit.state, from.state, to.state);
  return dequal(state, unit.state) ? document : withUnit(document, id, () => ({ state }));
}

/** A three-way merge, in which `value` wins a conflict. */
function merge(value: unknown, before: unknown, after: unknown): unknown {
  if (dequal(before, after)) return value;
  if (dequal(value, before)) return after;
  if (!isObject(value) || !isObject(before) || !isObject(after)) return value;
  return Object.fromEntries(
    Object.keys({ ...value, ...after })
      .map((key) => [key, merge(value[key], before[key], after[key])])
      .filter(([, merged]) => merged !== undefined),
  );
}
