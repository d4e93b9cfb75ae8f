/** Finds out what has changed inside a running plugin, and whether the user did it on its panel. */
import { dequal } from 'dequal';
import type { ChangeDetail } from '../../../wam/public-types.ts';
import { haveSameOtherSide, withoutLanesInSides } from '../document/compare-sides.ts';
import { panelEditLabel } from '../document/step-labels.ts';
import { sharingWith, withValuesFrom } from '../document/unit-state.ts';
import type { PluginUnit } from './plugin-unit.ts';

export interface StateChange {
  readonly state: unknown;
  /** Absent for a change that is no undo step, such as one made by a MIDI controller. */
  readonly edit?: { readonly label: string; readonly gesture: object };
}

export interface StateWatcher {
  /**
   * The changes since the last call, in order, starting from the document's `state`. Values that lanes
   * have set are never among them.
   */
  takeChanges(state: unknown): Promise<StateChange[]>;
}

/** `onChange` asks for a call of `takeChanges`. Watching ends when `signal` aborts. */
export function watchState(
  unit: PluginUnit,
  onChange: () => void,
  signal: AbortSignal,
): StateWatcher {
  return new (unit.foreign ? PollingWatcher : EventWatcher)(unit, onChange, signal);
}

const POLL_INTERVAL_MS = 300;
/** A plugin's state may change this long after the input on its panel that caused it. */
const GESTURE_LAG_MS = 500;

const automatedIds = ({ lanes }: PluginUnit): string[] => lanes.map(({ parameter }) => parameter);

/** For our plugins, which report each change and name the values that it wrote. */
class EventWatcher implements StateWatcher {
  /** Changes that have not been taken yet. Those made by MIDI have no gesture. */
  private readonly reported: { gesture: object | undefined; ids: Set<string> }[] = [];
  private gesture: object = {};

  constructor(
    private readonly unit: PluginUnit,
    onChange: () => void,
    signal: AbortSignal,
  ) {
    const listener = (event: Event): void => {
      this.note((event as CustomEvent<ChangeDetail>).detail);
      onChange();
    };
    (unit.node as EventTarget).addEventListener('outboard-change', listener, { signal });
  }

  async takeChanges(state: unknown): Promise<StateChange[]> {
    const { unit } = this;
    const reported = this.reported.splice(0);
    if (reported.length === 0) return [];
    const { lastReadState } = unit;
    const live = await unit.readState();
    const automated = automatedIds(unit).flatMap((id) => unit.parameters.get(id) ?? []);
    let hasCopied = !haveSameOtherSide(live, lastReadState);
    return reported.map(({ gesture, ids }) => {
      const untouched = [...unit.parameters.keys()].filter((id) => !ids.has(id));
      const before = state;
      const edited = withValuesFrom(live, before, untouched);
      state = withoutLanesInSides(edited, before, hasCopied, automated);
      hasCopied = false;
      const what = panelEditLabel(before, state, (id) => unit.labelOf(id));
      return { state, edit: gesture && { label: `${what} on ${unit.name}`, gesture } };
    });
  }

  private note({ continuesGesture, parameterIds, fromMidi }: ChangeDetail): void {
    if (!fromMidi && !continuesGesture) this.gesture = {};
    const gesture = fromMidi ? undefined : this.gesture;
    let change = this.reported.at(-1);
    if (!change || change.gesture !== gesture)
      this.reported.push((change = { gesture, ids: new Set() }));
    // The value that a controller set is gone by the time it is read, if a lane moves it too.
    const skipped = fromMidi ? automatedIds(this.unit) : [];
    for (const id of parameterIds) if (!skipped.includes(id)) change.ids.add(id);
  }
}

/**
 * For other makers' plugins. WAM has no event for a changed state, so the state is polled, and a change
 * counts as an edit if the user has just touched the panel.
 */
class PollingWatcher implements StateWatcher {
  private gesture: object | undefined;
  private gestureEndsAtMs = 0;

  constructor(
    private readonly unit: PluginUnit,
    onChange: () => void,
    signal: AbortSignal,
  ) {
    const options = { capture: true, passive: true, signal };
    const onInput = (event: Event): void => {
      const isPress = event.type === 'pointerdown';
      if (!isPress && this.gestureEndsAtMs === Infinity) return;
      const isNewKey = event instanceof KeyboardEvent && !event.repeat;
      if (isPress || isNewKey || !this.gesture) this.gesture = {};
      this.gestureEndsAtMs = isPress ? Infinity : performance.now() + GESTURE_LAG_MS;
    };
    const onRelease = (): void => {
      if (this.gestureEndsAtMs !== Infinity) return;
      this.gestureEndsAtMs = performance.now() + GESTURE_LAG_MS;
      setTimeout(onChange);
    };
    for (const type of ['pointerdown', 'keydown', 'wheel', 'input', 'drop'])
      unit.panel?.addEventListener(type, onInput, options);
    for (const type of ['pointerup', 'pointercancel'])
      window.addEventListener(type, onRelease, options);
    const timer = setInterval(onChange, POLL_INTERVAL_MS);
    signal.addEventListener('abort', () => clearInterval(timer));
  }

  async takeChanges(state: unknown): Promise<StateChange[]> {
    const { unit } = this;
    const lastGesture = this.gesture;
    if (performance.now() > this.gestureEndsAtMs) this.gesture = undefined;
    const withoutLanes = (live: unknown): unknown =>
      withValuesFrom(live, state, automatedIds(unit));
    const before = withoutLanes(unit.lastReadState);
    const after = withoutLanes(await unit.readState());
    if (dequal(before, after)) return [];
    const gesture = this.gesture ?? lastGesture;
    const edit = gesture && { label: `a change on ${unit.name}`, gesture };
    return [{ state: sharingWith(state, after), edit }];
  }
}
