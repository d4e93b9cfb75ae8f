import type {
  WamEvent,
  WamParameterDataMap,
  WamParameterInfoMap,
  WebAudioModule,
} from '@webaudiomodules/api';
import { WamNode } from '@webaudiomodules/sdk';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import type { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { QUEUE_FULL } from '../events.ts';
import { initialLiveValues } from '../live-values.ts';
import { dataMap, infoMap, isRecord, readDataMap, type ValuesById } from '../parameter-data.ts';
import type { UserPresets } from '../presets/user-presets.ts';
import {
  PROCESSOR_NAME,
  type ProcessorMessage,
  type ProcessorOptions,
  USER_CHANGED,
} from '../protocol.ts';
import type { ChangeDetail, HostHistory, PluginNode, PluginState } from '../public-types.ts';
import { EchoListeners } from './echo-listeners.ts';
import { EventBatch } from './event-batch.ts';
import { InstanceState, type StatePatch } from './instance-state.ts';
import { Lifecycle } from './lifecycle.ts';
import { PanelLink } from './panel-link.ts';
import { ProcessorPort } from './processor-port.ts';
import { ValueCache } from './value-cache.ts';

/** Fired on the node, for its panels, when `values` has changed. */
export const VALUES_CHANGED = 'outboard-values';
/** MIDI changes are gathered for this long, so that turning a knob does not flood the host. */
const MIDI_REPORT_DELAY_MS = 50;

/** The editor's hooks into what the host and MIDI do. */
export interface NodeObserver {
  /** Called just before a host's `setState` applies this patch. */
  beforeSetState(patch: StatePatch): void;
  /** The host has set a state, or its history has changed. */
  onHostChange(): void;
  onProgramChange(): void;
}

/** The WAM API of any effect. Every call settles, even after `destroy()` or with the context closed. */
export class EffectNode<Id extends string = string> extends WamNode implements PluginNode<Id> {
  /** The values as last known on this thread, in the table's order. */
  readonly values: Float64Array;
  readonly state: InstanceState;
  readonly link: PanelLink;
  readonly lifecycle: Lifecycle;
  observer: NodeObserver | undefined;
  hostHistory: HostHistory | undefined;
  private readonly processorPort: ProcessorPort;
  private readonly cache: ValueCache;
  private readonly batch: EventBatch;
  private readonly echoListeners: EchoListeners;
  private isBatching = false;

  /** Use `createNode`, which loads the processor first. */
  constructor(
    module: WebAudioModule,
    readonly definition: EffectDefinition,
    readonly table: ParameterTable,
    initialValues: Float64Array,
    readonly dspModule: WebAssembly.Module,
  ) {
    const { audioContext, groupId, moduleId, instanceId } = module;
    const processorOptions: ProcessorOptions = {
      groupId,
      moduleId,
      instanceId,
      effect: definition.id,
      declarations: JSON.parse(JSON.stringify(definition.parameters)),
      initialValues,
      dspModule,
    };
    // The SDK takes the processor's name from `moduleId`.
    super({ audioContext, moduleId: PROCESSOR_NAME } as WebAudioModule, {
      processorOptions,
      outputChannelCount: [2],
      // This downmixes each source separately. If all were upmixed to the widest first, a stereo source
      // beside a quad one would lose 6 dB.
      channelCount: 2,
      channelCountMode: 'clamped-max',
    });
    Object.assign(this, { module });
    this.values = initialValues;
    this.batch = new EventBatch(table);
    const port = (this.processorPort = new ProcessorPort(this.port, audioContext, this.batch));
    this.echoListeners = new EchoListeners(this, (types) => port.send({ kind: 'echo', types }));
    this.lifecycle = new Lifecycle(this, port);
    this.cache = new ValueCache(initialLiveValues(table, initialValues), port, {
      onChange: () => this.dispatchEvent(new Event(VALUES_CHANGED)),
      onProgramChange: () => this.observer?.onProgramChange(),
    });
    this.state = new InstanceState(
      definition,
      table,
      this.cache,
      port,
      this.lifecycle.untilReleased,
    );
    this.link = new PanelLink(this, port, this.cache);
    this.port.onmessage = ({ data }: MessageEvent<ProcessorMessage>): void => this.receive(data);
  }

  get userPresets(): UserPresets {
    return this.state.userPresets;
  }

  override async getParameterInfo(...ids: Id[]): Promise<WamParameterInfoMap> {
    await this.cache.fetch();
    return infoMap(this.table, this.definition.parameters, ids);
  }

  override async getParameterValues(
    normalized = false,
    ...ids: Id[]
  ): Promise<WamParameterDataMap> {
    return dataMap(this.table, (await this.cache.fetch()).values, Boolean(normalized), ids);
  }

  override async setParameterValues(parameterValues: WamParameterDataMap): Promise<void> {
    const changes = isRecord(parameterValues) ? readDataMap(this.table, parameterValues) : [];
    await this.cache.write({ changes: changes.filter(([, value]) => !Number.isNaN(value)) });
  }

  override getState(): Promise<PluginState> {
    return this.state.save();
  }

  override async setState(state: unknown): Promise<void> {
    const patch = this.state.read(state);
    this.observer?.beforeSetState(patch);
    const applied = this.state.apply(patch);
    this.observer?.onHostChange();
    await applied;
  }

  delegateHistory(history: HostHistory | undefined): void {
    this.hostHistory?.removeEventListener('change', this.notifyHostChange);
    history?.addEventListener('change', this.notifyHostChange, {
      signal: this.lifecycle.untilReleased,
    });
    this.hostHistory = history;
    this.notifyHostChange();
  }

  /** In samples here, and in seconds on the processor. */
  override async getCompensationDelay(): Promise<number> {
    await this.cache.fetch();
    return this.cache.latencyFrames;
  }

  /** The first call in a task is sent at once. Any further calls in that task share one message. */
  override scheduleEvents(...events: WamEvent[]): void {
    this.batch.add(events, this.context.currentTime);
    if (this.isBatching) return;
    this.isBatching = true;
    this.processorPort.flush();
    queueMicrotask(() => {
      this.isBatching = false;
      this.processorPort.flush();
    });
  }

  override async clearEvents(): Promise<void> {
    this.batch.clear();
    await this.cache.request({ kind: 'clear' });
  }

  override connectEvents(toId: string, output?: number): void {
    if (typeof toId === 'string' && isOutput(output))
      this.processorPort.send({ kind: 'connect', toId, output });
  }

  override disconnectEvents(toId?: string, output?: number): void {
    if (toId !== undefined && typeof toId !== 'string') return;
    if (isOutput(output)) this.processorPort.send({ kind: 'disconnect', toId, output });
  }

  /** Accepts every event type. The SDK's own method would drop listeners for `processorerror`. */
  override addEventListener(
    type: string,
    listener: unknown,
    options?: AddEventListenerOptions | boolean,
  ): void {
    this.echoListeners.add(String(type), listener, options);
    EventTarget.prototype.addEventListener.call(this, type, listener as EventListener, options);
  }

  override removeEventListener(
    type: string,
    listener: unknown,
    options?: EventListenerOptions | boolean,
  ): void {
    EventTarget.prototype.removeEventListener.call(this, type, listener as EventListener, options);
    this.echoListeners.remove(String(type), listener, options);
  }

  override destroy(): void {
    this.batch.clear();
    this.disconnect();
    this.lifecycle.destroy(this.cache.request({ kind: 'destroy' }));
  }

  /** Tells the host of an edit on a panel: each new value, so that it can record them, and then the change. */
  announceEdit(newValues: ValuesById, change: Omit<ChangeDetail, 'fromMidi'>): void {
    const time = this.context.currentTime;
    for (const [id, value] of Object.entries(newValues))
      this.announce({ type: 'wam-automation', time, data: { id, value, normalized: false } });
    this.announceChange({ ...change, fromMidi: false });
  }

  private readonly notifyHostChange = (): void => this.observer?.onHostChange();

  private announce(detail: WamEvent): void {
    this.dispatchEvent(new CustomEvent(detail.type, { bubbles: true, detail }));
  }

  private announceChange(detail: ChangeDetail): void {
    this.dispatchEvent(new CustomEvent(USER_CHANGED, { detail }));
  }

  private async announceMidiChanges(): Promise<void> {
    const reply = await this.cache.request({ kind: 'take-midi-changes' });
    const parameterIds = reply?.midiChangedIds;
    if (parameterIds)
      this.announceChange({ continuesGesture: false, parameterIds, fromMidi: true });
  }

  /** Reports an error that arises outside any call by the host, and so cannot be thrown. */
  private reportError(detail: Error): void {
    const event = new CustomEvent('outboard-error', { detail, cancelable: true });
    if (this.dispatchEvent(event)) console.error(detail);
  }

  private receive(message: ProcessorMessage): void {
    switch (message.kind) {
      case 'reply':
        return this.processorPort.receive(message);
      case 'failed':
        this.lifecycle.failure = message.message;
        return;
      case 'refused':
        return this.reportError(new RangeError(`${this.instanceId} dropped events. ${QUEUE_FULL}`));
      case 'midi-changed':
        return void setTimeout(() => this.announceMidiChanges(), MIDI_REPORT_DELAY_MS);
      case 'processed':
        for (const event of message.events) this.announce(event);
    }
  }
}

function isOutput(output: unknown): output is number | undefined {
  return output === undefined || (Number.isInteger(output) && (output as number) >= 0);
}
