import type { WamEvent, WamNode, WamParameterInfo, WebAudioModule } from '@webaudiomodules/api';
import type { Catalogue } from '../catalogue.ts';
import { withDeadline } from '../pace.ts';
import { type Lane, laneEvents, type Stretch } from '../../formats/settings/lane.ts';
import type { UnitSettings } from '../../formats/settings/settings.ts';
import { messageOf } from '../../formats/wording.ts';

export interface Host {
  readonly context: BaseAudioContext;
  readonly groupId: string;
  readonly catalogue: Catalogue;
}

const BYPASS_FADE_SECONDS = 0.01;

/** One plugin in a chain, with its lanes. It is used through the WAM API alone, whoever made it. */
export class Unit {
  readonly input: GainNode;
  readonly output: GainNode;
  /** From another maker, so the rack supplies its bypass. */
  readonly foreign: boolean;
  lanes: Lane[];
  panel: Element | undefined;
  private readonly wet: GainNode;
  private readonly dry: GainNode;
  private isBypassed: boolean;

  static async create(host: Host, settings: UnitSettings): Promise<Unit> {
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
      const parameters = await withDeadline(node.getParameterInfo(), module.name);
      return new Unit(host, settings, module, new Map(Object.entries(parameters ?? {})));
    } catch (cause) {
      destroyQuietly(module);
      throw new Error(`${module.name}: ${messageOf(cause)}`, { cause });
    }
  }

  private constructor(
    { context, catalogue }: Host,
    private readonly origin: UnitSettings,
    private readonly module: WebAudioModule,
    readonly parameters: ReadonlyMap<string, WamParameterInfo>,
  ) {
    this.foreign = !catalogue.find(origin.plugin);
    this.isBypassed = this.foreign && origin.bypassed === true;
    this.lanes = (origin.lanes ?? [])
      .filter(({ parameter }) => parameters.has(parameter))
      .map((lane) => ({ ...lane }));
    this.input = new GainNode(context);
    this.output = new GainNode(context);
    this.wet = new GainNode(context, { gain: Number(!this.isBypassed) });
    this.dry = new GainNode(context, { gain: Number(this.isBypassed) });
    // An instrument has no input, and a modulator may have no output.
    if (this.node.numberOfInputs > 0) this.input.connect(this.node);
    if (this.node.numberOfOutputs > 0) this.node.connect(this.wet);
    this.wet.connect(this.output);
    if (this.foreign) this.input.connect(this.dry).connect(this.output);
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
    this.wet.gain.setTargetAtTime(Number(!bypassed), currentTime, BYPASS_FADE_SECONDS);
    this.dry.gain.setTargetAtTime(Number(bypassed), currentTime, BYPASS_FADE_SECONDS);
  }

  /** A plugin that has no panel, or a broken one, still plays. */
  async openPanel(): Promise<void> {
    const panel = await withDeadline((async () => this.module.createGui())(), this.name).catch(
      () => undefined,
    );
    if (panel instanceof Element) this.panel = panel;
  }

  async latencyFrames(): Promise<number> {
    const frames = await withDeadline(this.node.getCompensationDelay(), this.name);
    return !this.isBypassed && frames > 0 ? Math.round(frames) : 0;
  }

  async settings(): Promise<UnitSettings> {
    const state: unknown = await withDeadline(this.node.getState(), this.name);
    return {
      plugin: this.plugin,
      state,
      ...(this.isBypassed && { bypassed: true }),
      lanes: this.lanes,
    };
  }

  automate(stretch: Stretch): void {
    for (const lane of this.lanes) {
      this.send(laneEvents(lane, this.parameters.get(lane.parameter) as WamParameterInfo, stretch));
    }
  }

  send(events: readonly WamEvent[]): void {
    this.node.scheduleEvents(...events);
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

function destroyQuietly(module: WebAudioModule, panel?: Element): void {
  try {
    module.audioNode.destroy();
    if (panel) module.destroyGui(panel);
  } catch (error) {
    console.warn(`${module.name} did not shut down cleanly.`, error);
  }
}
