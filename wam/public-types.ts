/** The types that the package gives to hosts. They depend only on the WAM API's own types. */
import type {
  WamEvent,
  WamEventMap,
  WamNode,
  WamParameterDataMap,
  WamParameterInfoMap,
  WebAudioModule,
  // The package's main types have imports without extensions, which turn to `any` under NodeNext.
} from '@webaudiomodules/api/dist/index.js';

/** The sizes in which a panel can be shown. */
export type PanelSize = 'compact' | 'normal' | 'large';

/**
 * How a MIDI controller's values change a parameter.
 *
 * - `absolute`: the parameter jumps to the controller's position.
 * - `pickup`: the parameter stays put until the controller reaches its value, and then follows.
 * - `toggle`: each press of a momentary switch flips the parameter, or moves to its next choice.
 * - `relative-1-127`, `relative-65-63`, `relative-1-65`: an endless encoder, named for the values that
 *   it sends for one step up and one step down.
 */
export type ControllerKind =
  'absolute' | 'pickup' | 'toggle' | 'relative-1-127' | 'relative-65-63' | 'relative-1-65';

/**
 * A MIDI controller that has been learned for a parameter.
 *
 * @example
 * const footswitch: Controller = { channel: 1, controller: 80, kind: 'toggle' };
 */
export interface Controller {
  /** The MIDI channel, from 1 to 16. */
  readonly channel: number;
  /** The control change number, from 0 to 119. */
  readonly controller: number;
  /** How the controller's values change the parameter. Absent means `absolute`. */
  readonly kind?: ControllerKind;
}

/** Where a set of values came from. Each side of A/B has its own. */
export interface SavedOrigin {
  /** The name of the preset that the values started from. They may have been changed since. */
  preset?: string;
  /** `user` if that preset is one of the user's own. Absent means a factory preset. */
  presetSource?: 'user';
  /**
   * The calibration parameters, such as the codec's `reference`, that the user has set, and that presets
   * therefore leave alone. If absent, they are those that differ from the named factory preset, or from
   * their defaults when no factory preset is named.
   */
  calibrated?: string[];
}

/** The side of A/B that is not being heard. */
export interface SavedSide extends SavedOrigin {
  /** Plain values by parameter id. A parameter that is left out has its default. */
  values: Record<string, number>;
}

/** The impulse response that a reverb was last matched to. It affects only the panel's picture. */
export interface MatchedSpace {
  /** The name of the file. */
  readonly name: string;
  /** The centre of each measured octave, and its decay time T30. */
  readonly decays: readonly (readonly [hz: number, seconds: number])[];
}

/**
 * Everything that a plugin saves, as plain JSON. Optional fields are left out while they have the value
 * that a new instance has.
 *
 * @example
 * localStorage.plate = JSON.stringify(await plugin.audioNode.getState());
 * const copy = await Plate.createInstance(groupId, context, JSON.parse(localStorage.plate));
 */
export interface PluginState extends SavedOrigin {
  /** The version of this format, which is 1. */
  version: number;
  /** The id of the effect, such as `plate`. States that the first two releases saved have none. */
  effect?: string;
  /** The value of each parameter, by id. */
  parameterValues: WamParameterDataMap;
  /** The side of A/B that `parameterValues` belongs to. Absent means `A`. */
  side?: 'A' | 'B';
  /** The other side of A/B. It is absent until the user's first edit. */
  otherSide?: SavedSide;
  /** The controls that the user has locked against presets (true) or unlocked (false), by parameter id. */
  locks?: Record<string, boolean>;
  /** The learned MIDI controllers, by parameter id. */
  midi?: Record<string, Controller>;
  /** The MIDI channel, 1 to 16, on which program change chooses a user preset. Absent means off. */
  programChange?: number | 'any';
  /** The size of the panel. Absent means `normal`. */
  panelSize?: PanelSize;
  /** The decay times that a reverb's panel draws beside its own, after Match. */
  matchedSpace?: MatchedSpace;
  /** The user's presets, in the format of an exported file, if the host's page gives them no storage. */
  userPresets?: unknown;
}

/**
 * The `detail` of the `outboard-change` event, which a node fires when the user changes its state.
 * Automation, `setState` and `setParameterValues` do not fire it.
 *
 * @example
 * node.addEventListener('outboard-change', () => (project.hasUnsavedChanges = true));
 */
export interface ChangeDetail {
  /** True if this change extends the previous one, as each move of a drag after the first does. */
  readonly continuesGesture: boolean;
  /**
   * The parameters that the change set. A preset lists all of its own, even those that already had its
   * value. The list is empty for a change such as a lock or the panel's size.
   */
  readonly parameterIds: string[];
  /** True if a learned controller or a program change made the change. A burst of those is one event. */
  readonly fromMidi: boolean;
}

/** The `detail` of each event that a node fires, by the event's type. */
export interface NodeEventDetails extends WamEventMap {
  /** The user has changed the state, on the panel or with a learned MIDI controller. */
  'outboard-change': ChangeDetail;
  /** The audio thread has dropped events. The error is logged unless a listener calls `preventDefault()`. */
  'outboard-error': Error;
}

/**
 * A host's own undo history. It must fire `change` whenever `canUndo` or `canRedo` changes.
 *
 * @example
 * class ProjectHistory extends EventTarget implements HostHistory {
 *   canUndo = false;
 *   canRedo = false;
 *   undo() { project.undo(); }
 *   redo() { project.redo(); }
 * }
 */
export interface HostHistory extends EventTarget {
  /** Whether the panel's Undo button is enabled. */
  readonly canUndo: boolean;
  /** Whether the panel's Redo button is enabled. */
  readonly canRedo: boolean;
  /** Called when the user asks a panel to undo. */
  undo(): void;
  /** Called when the user asks a panel to redo. */
  redo(): void;
}

/** A plugin's audio node. `Id` is the union of its parameter ids. */
export interface PluginNode<Id extends string> extends WamNode {
  /**
   * Gives the label, range, unit and choices of these parameters, or of all if none is named.
   *
   * @example
   * const { decay } = await node.getParameterInfo('decay');
   * decay.valueString(2); // '2.00 s'
   */
  getParameterInfo(...ids: Id[]): Promise<WamParameterInfoMap>;
  /**
   * Gives the current values of these parameters, or of all if none is named.
   *
   * @param normalized True for values from 0 to 1, and false for values in the parameters' own units.
   */
  getParameterValues(normalized?: boolean, ...ids: Id[]): Promise<WamParameterDataMap>;
  /**
   * Sets parameters now. Values are clamped to their ranges, and unknown ids are skipped.
   *
   * @example
   * await node.setParameterValues({ mix: { id: 'mix', value: 0.25, normalized: true } });
   */
  setParameterValues(parameterValues: WamParameterDataMap): Promise<void>;
  /** Gives everything that a project needs to restore the plugin, apart from its undo history. */
  getState(): Promise<PluginState>;
  /**
   * Restores a state. One that has every parameter of a release replaces the whole state, and one with
   * fewer changes only what it names. An unreadable state, or another effect's, is rejected with the
   * cause and changes nothing.
   *
   * @example
   * await node.setState({ parameterValues: { decay: { id: 'decay', value: 4 } } });
   */
  setState(state: unknown): Promise<void>;
  /** Gives the latency in samples. It does not change while the plugin lives. */
  getCompensationDelay(): Promise<number>;
  /**
   * Schedules automation, MIDI or transport events, each for its `time` in context seconds. An event with
   * no time, or a past one, applies now. Malformed events are skipped.
   *
   * @throws RangeError if more than 1,000,000 events would be pending. None of them is then scheduled.
   * @example
   * const data = { id: 'decay', value: 12, normalized: false };
   * node.scheduleEvents({ type: 'wam-automation', time: context.currentTime + 4, data });
   */
  scheduleEvents(...events: WamEvent[]): void;
  /** Drops every scheduled event that has not been applied yet. */
  clearEvents(): Promise<void>;
  /**
   * Makes the panel's Undo and Redo use the host's history, so that the user has only one. The host
   * records steps from `outboard-change` and undoes them with `setState`.
   *
   * @param history The host's history, or undefined to give the plugin a new history of its own.
   */
  delegateHistory(history: HostHistory | undefined): void;
  /**
   * Listens for an event. `wam-automation` fires for each value that the user or automation sets. The
   * other `wam-` types fire when a scheduled event of that type comes due.
   *
   * @example
   * node.addEventListener('outboard-change', ({ detail }) => console.log(detail.parameterIds));
   */
  addEventListener<Type extends keyof NodeEventDetails>(
    type: Type,
    listener: (this: this, event: CustomEvent<NodeEventDetails[Type]>) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** Listens for any other event, such as `processorerror`. */
  addEventListener(
    type: string,
    listener: (this: this, event: CustomEvent) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** Takes a listener in any form that an `EventTarget` does. */
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** Disconnects the node and frees its memory. Later calls still resolve, with the last known values. */
  destroy(): void;
}

/**
 * A plugin's panel. It fires `outboard-resize`, which bubbles, when its size changes.
 *
 * @example
 * const panel = await plugin.createGui();
 * panel.size = 'compact';
 * pedalboard.append(panel);
 */
export interface PluginPanel extends HTMLElement {
  /** The size that the user or the host has chosen. It is also an attribute, and is saved in the state. */
  size: PanelSize;
  /** The width and height at that size, in CSS pixels, in the form that WAM pedalboards read. */
  readonly properties: Record<'dataWidth' | 'dataHeight', { readonly value: number }>;
}

/** An instance of a plugin. Its `audioNode` processes the audio, and `createGui()` makes its panel. */
export interface Plugin<Id extends string> extends WebAudioModule<PluginNode<Id>> {
  /** Makes a panel. A plugin can have several, and they share one undo history. */
  createGui(): Promise<PluginPanel>;
  /** Disconnects a panel from the plugin for good. The host removes it from the page. */
  destroyGui(gui: Element): void;
}

/**
 * The default export of a plugin's index.js.
 *
 * @example
 * const [groupId] = await initializeWamHost(context);
 * const plate = await Plate.createInstance(groupId, context);
 * source.connect(plate.audioNode).connect(context.destination);
 */
export interface PluginClass<Id extends string> {
  /** Always true. Hosts use it to recognise a Web Audio Module. */
  readonly isWebAudioModuleConstructor: boolean;
  /** Makes an instance that has no audio node until its `initialize()` has resolved. */
  new (groupId: string, audioContext: BaseAudioContext): Plugin<Id>;
  /**
   * Makes an instance that is ready to connect, or rejects with the cause.
   *
   * @param groupId The id that the SDK's `initializeWamHost` returned for this context.
   * @param audioContext A live or offline context, at 8 to 192 kHz.
   * @param initialState A whole or partial state, which applies from the first sample.
   */
  createInstance(
    groupId: string,
    audioContext: BaseAudioContext,
    initialState?: unknown,
  ): Promise<Plugin<Id>>;
}
