/** The types that the package gives to hosts. They rest on the WAM API alone. */
import type {
  WamNode,
  WamParameterDataMap,
  WamParameterInfoMap,
  WebAudioModule,
  // The package's main types have imports without extensions, which turn to `any` under NodeNext.
} from '@webaudiomodules/api/dist/index.js';

/** The sizes in which a panel can be shown. */
export type PanelSize = 'compact' | 'normal' | 'large';

export interface PluginState {
  version: number;
  parameterValues: WamParameterDataMap;
  /** The locks that the user has changed. */
  locks?: Record<string, boolean>;
  /** The learned MIDI controllers, with channels from 1 to 16. */
  midi?: Record<string, { channel: number; controller: number }>;
  /** The user's presets, if the host's page gives them no storage. */
  userPresets?: unknown;
  /** The size of the panel. Absent means `normal`. */
  panelSize?: PanelSize;
}

export interface PluginNode<Id extends string> extends WamNode {
  getParameterInfo(...ids: Id[]): Promise<WamParameterInfoMap>;
  getParameterValues(normalized?: boolean, ...ids: Id[]): Promise<WamParameterDataMap>;
  getState(): Promise<PluginState>;
  setState(state: unknown): Promise<void>;
  clearEvents(): Promise<void>;
}

export type Plugin<Id extends string> = WebAudioModule<PluginNode<Id>>;

/** What a plugin's index.js exports. */
export interface PluginClass<Id extends string> {
  readonly isWebAudioModuleConstructor: boolean;
  new (groupId: string, audioContext: BaseAudioContext): Plugin<Id>;
  createInstance(
    groupId: string,
    audioContext: BaseAudioContext,
    initialState?: unknown,
  ): Promise<Plugin<Id>>;
}
