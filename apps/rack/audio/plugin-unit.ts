import type { WamEvent, WamNode, WamParameterInfo, WebAudioModule } from '@webaudiomodules/api';
import { dequal } from 'dequal';
import { copyAsJson } from '../../formats/settings/binary-json.ts';
import { type Lane, laneEvents, type LaneSpan } from '../../formats/settings/lane.ts';
import { settingsWarnings, stateWith, undoesBypass } from '../../formats/settings/warnings.ts';
import { messageOf } from '../../formats/wording.ts';
import { type Catalogue, shortName } from '../catalogue.ts';
import type { DocumentUnit } from '../document/rack-document.ts';
import { valuesIn, withValuesFrom } from '../document/unit-state.ts';
import { withDeadline } from '../deadline.ts';
import { watchForCrash } from './crash-watch.ts';
import { destroyModule, loadModule, panelOf, parametersOf } from './plugin-module.ts';

/** The page that a real-time chain belongs to. */
export interface UnitOwner {
  /** Something that the page shows has changed, though not the document. */
  redraw(): void;
  /** Called for each new unit. `signal` aborts when the unit is destroyed. */
  adopt(unit: PluginUnit, signal: AbortSignal): void;
}

export interface PluginHost {
  readonly context: BaseAudioContext;
  readonly groupId: string;
  readonly catalogue: Catalogue;
  readonly owner: UnitOwner | undefined;
}

const BYPASS_FADE_SECONDS = 0.01;
/** JavaScript cannot spread many more arguments into one call. */
const EVENTS_PER_CALL = 20000;
/** Edits wait for a plugin's state, and a plugin that never answers must still be removable. */
const STATE_DEADLINE_SECONDS = 2;

/** A running plugin that follows one unit of the document. Only the WAM API is used, whoever made it. */
export class PluginUnit {
  readonly input: GainNode;
  readonly output: GainNode;
  /** True for another maker's plugin, for which the rack supplies the bypass. */
  readonly foreign: boolean;
  /** False for a modulator, which the signal goes around. */
  readonly hasAudioOutput: boolean;
  /** Sentences for the user about any initial setting that the plugin could not take. */
  readonly warnings: readonly string[];
  hasCrashed = false;
  panel: Element | undefined;
  /** The state that the plugin last gave, which includes the values that lanes had set. */
  lastReadState: unknown;
  private readonly wet: GainNode;
  private readonly dry: GainNode;
  private readonly lifetime = new AbortController();
  private eventTargets: readonly PluginUnit[] = [];
  private isAnswerOverdue = false;

  static async create(host: PluginHost, settings: DocumentUnit): Promise<PluginUnit> {
    const { catalogue, groupId, context, owner } = host;
    const module = await loadModule(catalogue.moduleUrl(settings.plugin), groupId, context);
    try {
      // Plugins built on the SDK ignore `initialState`, so the state is set afterwards.
      if (settings.state !== undefined)
        await withDeadline(module.audioNode.setState(copyAsJson(settings.state)), module.name);
      // Our plugins have a Bypass of their own, which takes the place of the rack's.
      if (settings.bypassed && catalogue.find(settings.plugin))
        await module.audioNode.setState(stateWith({ bypass: 1 }));
      const unit = new PluginUnit(host, settings, module, await parametersOf(module));
      if (owner) await unit.join(owner);
      return unit;
    } catch (cause) {
      destroyModule(module);
      throw new Error(`${module.name}: ${messageOf(cause)}`, { cause });
    }
  }

  private constructor(
    { context, catalogue, owner }: PluginHost,
    /** The unit of the document that the plugin is known to match. */
    public settings: DocumentUnit,
    private readonly module: WebAudioModule,
    public parameters: ReadonlyMap<string, WamParameterInfo>,
  ) {
    this.foreign = !catalogue.find(settings.plugin);
    this.input = new GainNode(context);
    this.output = new GainNode(context);
    this.warnings = settings.isComplete ? [] : settingsWarnings(settings, this.name, parameters);
    const { node } = this;
    // An instrument has no input. A modulator has no output, or a silent one that keeps it running.
    this.hasAudioOutput = node.numberOfOutputs > 0 && module.descriptor?.hasAudioOutput !== false;
    this.wet = new GainNode(context, { gain: Number(this.isHeard) });
    this.dry = new GainNode(context, { gain: Number(!this.isHeard) });
    if (node.numberOfInputs > 0) this.input.connect(node);
    if (node.numberOfOutputs > 0) node.connect(this.wet);
    this.wet.connect(this.output);
    if (this.foreign) this.input.connect(this.dry).connect(this.output);

    watchForCrash(node, () => {
      this.hasCrashed = true;
      owner?.redraw();
    });
    node.addEventListener('wam-info', async () => {
      this.parameters = await parametersOf(module).catch(() => this.parameters);
      owner?.redraw();
    });
  }

  get id(): string {
    return this.settings.id;
  }

  get lanes(): readonly Lane[] {
    return this.settings.lanes;
  }

  get name(): string {
    return this.foreign ? String(this.module.name) : shortName(this.module);
  }

  get node(): WamNode {
    return this.module.audioNode;
  }

  get bypassed(): boolean {
    return this.foreign && this.settings.bypassed === true;
  }

  private get isHeard(): boolean {
    return this.hasAudioOutput && !this.bypassed;
  }

  labelOf(parameterId: string): string {
    return this.parameters.get(parameterId)?.label || parameterId;
  }

  /** True if this instance can stand in for another unit. Only our states are known to hold everything. */
  canBecome({ plugin, isComplete = false }: DocumentUnit): boolean {
    return plugin === this.settings.plugin && isComplete && !this.foreign && !this.hasCrashed;
  }

  /** Makes the plugin match `next`. `dropScheduledEvents` is called first if a lane was removed. */
  async follow(next: DocumentUnit, dropScheduledEvents: () => void): Promise<void> {
    const { settings: previous, bypassed } = this;
    this.settings = next;
    if (this.bypassed !== bypassed) this.fadeBypass();

    const automated = previous.lanes.map(({ parameter }) => parameter);
    const stillAutomated = automated.filter((id) => next.lanes.some((l) => l.parameter === id));
    if (stillAutomated.length < automated.length) dropScheduledEvents();
    else if (dequal(previous.state, next.state)) return;

    // A knob that a lane is moving must not jump back because some other value has changed.
    const [before, after] = [valuesIn(previous.state), valuesIn(next.state)];
    const held = stillAutomated.filter((id) => dequal(before[id], after[id]));
    const live = held.length > 0 ? await this.readState() : undefined;
    await this.setState(withValuesFrom(next.state, live, held));
  }

  async setState(state: unknown): Promise<void> {
    if (state === undefined) return;
    await withDeadline(this.node.setState(copyAsJson(state)), this.name);
    await this.readState();
  }

  /** A copy of the plugin's present state, or the last known one if the plugin does not answer. */
  async readState(): Promise<unknown> {
    if (this.isAnswerOverdue || (this.foreign && this.hasCrashed)) return this.lastReadState;
    const read = async (): Promise<void> => {
      this.isAnswerOverdue = true;
      try {
        this.lastReadState = copyAsJson(await this.node.getState());
      } finally {
        this.isAnswerOverdue = false;
      }
    };
    // Our plugins always answer, however busy the machine is.
    if (!this.foreign) await read();
    else await withDeadline(read(), this.name, STATE_DEADLINE_SECONDS).catch(() => undefined);
    return this.lastReadState;
  }

  /** Our plugins are left unconnected: they only pass on what the rack has sent to every plugin. */
  sendEventsTo(targets: readonly PluginUnit[]): void {
    if (!this.foreign) return;
    for (const { module } of this.eventTargets) this.node.disconnectEvents?.(module.instanceId);
    this.eventTargets = targets;
    if (!this.bypassed)
      for (const { module } of targets) this.node.connectEvents?.(module.instanceId);
  }

  async latencyFrames(): Promise<number> {
    const delay = await withDeadline(this.node.getCompensationDelay(), this.name);
    // The API asks for samples, but the SDK passes on its processor's seconds.
    const frames = delay < 1 ? delay * this.input.context.sampleRate : delay;
    return this.isHeard && frames > 0 ? Math.round(frames) : 0;
  }

  automate(span: LaneSpan): void {
    for (const lane of this.lanes)
      this.send(laneEvents(lane, this.parameters.get(lane.parameter), span));
  }

  send(events: readonly WamEvent[]): void {
    for (let first = 0; first < events.length; first += EVENTS_PER_CALL)
      this.node.scheduleEvents(...events.slice(first, first + EVENTS_PER_CALL));
  }

  clearEvents(): void {
    // The SDK's version of this method can reject.
    void Promise.resolve(this.node.clearEvents()).catch(() => undefined);
  }

  destroy(): void {
    this.lifetime.abort();
    this.input.disconnect();
    this.output.disconnect();
    destroyModule(this.module, this.panel);
  }

  /** Completes the unit's settings from the plugin, and opens its panel. */
  private async join(owner: UnitOwner): Promise<void> {
    const { settings, foreign } = this;
    const read = await this.readState();
    if (!settings.isComplete) {
      // Some makers' plugins report their old values until the audio context has started.
      const state = foreign ? (settings.state ?? read) : read;
      const lanes = settings.lanes.filter(
        ({ parameter }) => this.parameters.has(parameter) && !undoesBypass(settings, parameter),
      );
      this.settings = { ...settings, state, lanes, bypassed: this.bypassed, isComplete: true };
    }
    this.panel = await panelOf(this.module);
    owner.adopt(this, this.lifetime.signal);
  }

  private fadeBypass(): void {
    const { currentTime } = this.input.context;
    this.wet.gain.setTargetAtTime(Number(this.isHeard), currentTime, BYPASS_FADE_SECONDS);
    this.dry.gain.setTargetAtTime(Number(!this.isHeard), currentTime, BYPASS_FADE_SECONDS);
    this.sendEventsTo(this.eventTargets);
  }
}
