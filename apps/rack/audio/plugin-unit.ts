import type { WamEvent, WamNode, WamParameterInfo, WebAudioModule } from '@webaudiomodules/api';
import type { Catalogue } from '../catalogue.ts';
import { withDeadline } from '../pace.ts';
import { type Lane, laneEvents, type LaneSpan } from '../../formats/settings/lane.ts';
import { settingsWarnings } from '../../formats/settings/warnings.ts';
import type { UnitSettings } from '../../formats/settings/settings.ts';
import { messageOf } from '../../formats/wording.ts';
import { watchForCrash } from './crash-watch.ts';

export interface Host {
  readonly context: BaseAudioContext;
  readonly groupId: string;
  readonly catalogue: Catalogue;
  /** A plugin has changed its values, or else something that the page shows. */
  onChange(what: 'values' | 'page'): void;
}

const BYPASS_FADE_SECONDS = 0.01;
/** JavaScript cannot spread many more into one call. */
const EVENTS_AT_ONCE = 20000;

/** One plugin in a chain, with its lanes. It is used through the WAM API alone, whoever made it. */
export class PluginUnit {
  readonly input: GainNode;
  readonly output: GainNode;
  /** From another maker, so the rack supplies its bypass. */
  readonly foreign: boolean;
  /** False for a modulator, which the signal passes by. */
  readonly sounds: boolean;
  /** What its settings asked for that it could not do. */
  readonly warnings: readonly string[];
  hasCrashed = false;
  lanes: Lane[];
  panel: Element | undefined;
  private readonly wet: GainNode;
  private readonly dry: GainNode;
  private isBypassed: boolean;
  private lastState: unknown;
  private eventTargets: readonly PluginUnit[] = [];

  static async create(host: Host, settings: UnitSettings): Promise<PluginUnit> {
    const url = host.catalogue.moduleUrl(settings.plugin);
    const { default: Plugin } = await withDeadline(import(url), url).catch((cause: unknown) => {
      const advice =
        'It must be the index.js of a WAM, on a server that allows other origins (CORS).';
      throw new Error(`${url} did not load. ${advice} ${messageOf(cause)}`, { cause });
    });
    if (!Plugin?.isWebAudioModuleConstructor) {
      throw new Error(`${url} is not a WAM: its default export is not a WebAudioModule class.`);
    }
    const module: WebAudioModule = await withDeadline(
      Plugin.createInstance(host.groupId, host.context),
      url,
    );
    try {
      const node = module.audioNode;
      // Not as `initialState`, which plugins built on the SDK drop.
      if (settings.state !== undefined)
        await withDeadline(node.setState(settings.state), module.name);
      return new PluginUnit(host, settings, module, await parametersOf(module));
    } catch (cause) {
      destroyQuietly(module);
      throw new Error(`${module.name}: ${messageOf(cause)}`, { cause });
    }
  }

  private constructor(
    { context, catalogue, onChange }: Host,
    private readonly origin: UnitSettings,
    private readonly module: WebAudioModule,
    public parameters: ReadonlyMap<string, WamParameterInfo>,
  ) {
    this.foreign = !catalogue.find(origin.plugin);
    this.isBypassed = this.foreign && origin.bypassed === true;
    this.lanes = (origin.lanes ?? [])
      .filter(({ parameter }) => parameters.has(parameter))
      .map((lane) => ({ ...lane }));
    this.input = new GainNode(context);
    this.output = new GainNode(context);
    this.warnings = settingsWarnings(origin, this.name, parameters);
    const { node } = this;
    // An instrument has no input, and a modulator has no output, or a silent one that keeps it running.
    this.sounds = node.numberOfOutputs > 0 && module.descriptor?.hasAudioOutput !== false;
    this.wet = new GainNode(context, { gain: Number(this.isHeard) });
    this.dry = new GainNode(context, { gain: Number(!this.isHeard) });
    if (node.numberOfInputs > 0) this.input.connect(node);
    if (node.numberOfOutputs > 0) node.connect(this.wet);
    this.wet.connect(this.output);
    if (this.foreign) this.input.connect(this.dry).connect(this.output);

    watchForCrash(node, () => {
      this.hasCrashed = true;
      onChange('page');
    });
    node.addEventListener('wam-info', async () => {
      this.parameters = await parametersOf(module).catch(() => this.parameters);
      onChange('page');
    });
    if (!this.foreign)
      (node as EventTarget).addEventListener('outboard-change', () => onChange('values'));
  }

  get plugin(): string {
    return this.origin.plugin;
  }

  get name(): string {
    return this.foreign ? String(this.module.name) : this.module.name.replace(/^Outboard /, '');
  }

  get node(): WamNode {
    return this.module.audioNode;
  }

  get bypassed(): boolean {
    return this.isBypassed;
  }

  set bypassed(bypassed: boolean) {
    this.isBypassed = bypassed;
    const { currentTime } = this.input.context;
    this.wet.gain.setTargetAtTime(Number(this.isHeard), currentTime, BYPASS_FADE_SECONDS);
    this.dry.gain.setTargetAtTime(Number(!this.isHeard), currentTime, BYPASS_FADE_SECONDS);
    this.sendEventsTo(this.eventTargets);
  }

  private get isHeard(): boolean {
    return this.sounds && !this.isBypassed;
  }

  /** Ours only pass on what the rack has sent to every plugin already. */
  sendEventsTo(targets: readonly PluginUnit[]): void {
    if (!this.foreign) return;
    for (const { module } of this.eventTargets) this.node.disconnectEvents?.(module.instanceId);
    this.eventTargets = targets;
    if (!this.isBypassed)
      for (const { module } of targets) this.node.connectEvents?.(module.instanceId);
  }

  /** A plugin that has no panel, or a broken one, still plays. */
  async openPanel(): Promise<void> {
    const panel = await withDeadline((async () => this.module.createGui())(), this.name).catch(
      () => undefined,
    );
    if (panel instanceof Element) this.panel = panel;
  }

  async latencyFrames(): Promise<number> {
    const delay = await withDeadline(this.node.getCompensationDelay(), this.name);
    // The API asks for samples, but the SDK passes on its processor's seconds.
    const frames = delay < 1 ? delay * this.input.context.sampleRate : delay;
    return this.isHeard && frames > 0 ? Math.round(frames) : 0;
  }

  /** One that has crashed may never answer again, and gives the state that it last gave. */
  async settings(patienceSeconds?: number): Promise<UnitSettings> {
    if (!(this.hasCrashed && this.foreign))
      this.lastState = await withDeadline(this.node.getState(), this.name, patienceSeconds);
    return this.lastSettings;
  }

  get lastSettings(): UnitSettings {
    return {
      plugin: this.plugin,
      state: this.lastState ?? this.origin.state,
      ...(this.isBypassed && { bypassed: true }),
      lanes: this.lanes,
    };
  }

  automate(stretch: LaneSpan): void {
    for (const lane of this.lanes) {
      this.send(laneEvents(lane, this.parameters.get(lane.parameter), stretch));
    }
  }

  send(events: readonly WamEvent[]): void {
    for (let first = 0; first < events.length; first += EVENTS_AT_ONCE)
      this.node.scheduleEvents(...events.slice(first, first + EVENTS_AT_ONCE));
  }

  clearEvents(): void {
    // The SDK's own version can reject.
    void Promise.resolve(this.node.clearEvents()).catch(() => undefined);
  }

  destroy(): void {
    this.input.disconnect();
    this.output.disconnect();
    destroyQuietly(this.module, this.panel);
  }
}

async function parametersOf(module: WebAudioModule): Promise<Map<string, WamParameterInfo>> {
  const info = await withDeadline(module.audioNode.getParameterInfo(), module.name);
  return new Map(Object.entries(info ?? {}));
}

function destroyQuietly(module: WebAudioModule, panel?: Element): void {
  try {
    module.audioNode.destroy();
    if (panel) module.destroyGui(panel);
  } catch (error) {
    console.warn(`${module.name} did not shut down cleanly.`, error);
  }
}
