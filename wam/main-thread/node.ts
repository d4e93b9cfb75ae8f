import type {
  WamEvent,
  WamParameterDataMap,
  WamParameterInfoMap,
  WebAudioModule,
} from '@webaudiomodules/api';
import { WamNode } from '@webaudiomodules/sdk';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { QUEUE_FULL } from '../events.ts';
import { type Change, dataMap, infoMap, isRecord, readDataMap } from '../parameter-data.ts';
import {
  type Command,
  type PollResult,
  PROCESSOR_NAME,
  type ProcessorOptions,
  type Reply,
  type ProcessorMessage,
} from '../protocol.ts';
import type { PluginNode, PluginState } from '../public-types.ts';
import { type UserPresets, userPresetsOf } from '../presets/user-presets.ts';
import { readAssignments, readState, writeState } from '../state.ts';
import { Assignments } from './assignments.ts';
import { ProcessorPort } from './processor-port.ts';
import { EventBatch } from './event-batch.ts';
import { inspectorFor } from './inspectors.ts';
import { nextPoll } from './poller.ts';
import { holdRenderingFor } from './offline-start.ts';
import { warmUp } from './warm-up.ts';
import { checkContext, loadProcessor } from './worklet.ts';

/** Fired on the node when `values` has changed, for its panels. */
export const VALUES_CHANGED = 'outboard-values';
/** Fired on the node when a lock or a controller has changed. */
export const ASSIGNMENTS_CHANGED = 'outboard-assignments';
/** Fired on the node when the host has set a state. */
export const STATE_OPENED = 'outboard-state';

/** Fired on the node, for hosts, when the user has changed anything that a state holds. */
export const USER_CHANGED = 'outboard-change';

const DESTROY_TIMEOUT_MS = 1000;

const NO_HOST =
  'The processor did not start. Call initializeWamHost on this context, and pass the group id that it returns.';

/** Any effect's node. Every call settles, even after `destroy()` or with the context closed. */
export class EffectNode<Id extends string = string> extends WamNode implements PluginNode<Id> {
  /** The values as last known on this thread, in the table's order. */
  readonly values: Float64Array;
  readonly assignments: Assignments;
  readonly userPresets: UserPresets;
  readonly dspModule: WebAssembly.Module;
  private readonly releaseRendering: () => void;
  private readonly channel: ProcessorPort;
  private readonly batch: EventBatch;
  private batching = false;
  private writeCount = 0;
  private writesInFlight = 0;
  private latencyFrames = 0;
  private failure: string | undefined;

  static async create<Id extends string>(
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
      node = new EffectNode<Id>(module, definition, table, { initialValues, dspModule });
    } catch (cause) {
      throw new Error(`${NO_HOST} (${cause})`, { cause });
    }
    try {
      await node.setState(initialState ?? {});
      if (node.failure === undefined) return node;
      throw new Error(node.failure);
    } catch (error) {
      node.destroy();
      throw error;
    }
  }

  private constructor(
    module: WebAudioModule,
    readonly definition: EffectDefinition,
    readonly table: ParameterTable,
    start: Pick<ProcessorOptions, 'initialValues' | 'dspModule'>,
  ) {
    const { audioContext, groupId, moduleId, instanceId } = module;
    const processorOptions: ProcessorOptions = {
      ...start,
      groupId,
      moduleId,
      instanceId,
      effect: definition.id,
      declarations: JSON.parse(JSON.stringify(definition.parameters)),
    };
    // The SDK takes the processor's name from `moduleId`.
    super({ audioContext, moduleId: PROCESSOR_NAME } as WebAudioModule, {
      processorOptions,
      outputChannelCount: [2],
      // Each source is mixed down by itself. Mixed up first, stereo beside quad would lose 6 dB.
      channelCount: 2,
      channelCountMode: 'clamped-max',
    });
    Object.assign(this, { module });
    this.values = start.initialValues;
    this.userPresets = userPresetsOf(definition);
    this.dspModule = start.dspModule;
    this.batch = new EventBatch(table);
    this.channel = new ProcessorPort(this.port, audioContext, this.batch);
    this.releaseRendering = holdRenderingFor(this.channel, audioContext);
    this.assignments = new Assignments(definition, (routes) => {
      this.channel.send({ kind: 'controllers', routes });
      this.dispatchEvent(new Event(ASSIGNMENTS_CHANGED));
    });
    this.port.onmessage = ({ data }: MessageEvent<ProcessorMessage>): void => this.receive(data);
    // Chromium fires this event under the wrong name.
    this.addEventListener('error', ({ message }: ErrorEvent) =>
      this.dispatchEvent(new ErrorEvent('processorerror', { message })),
    );
    this.addEventListener('processorerror', () => {
      this.failure ??= NO_HOST;
      this.channel.close();
    });
    audioContext.addEventListener('statechange', this.releaseIfClosed);
  }

  override async getParameterInfo(...ids: Id[]): Promise<WamParameterInfoMap> {
    await this.request({ kind: 'sync' });
    return infoMap(this.table, this.definition.parameters, ids);
  }

  override async getParameterValues(
    normalized = false,
    ...ids: Id[]
  ): Promise<WamParameterDataMap> {
    return dataMap(this.table, await this.fetchValues(), Boolean(normalized), ids);
  }

  override async setParameterValues(parameterValues: WamParameterDataMap): Promise<void> {
    const changes = isRecord(parameterValues) ? readDataMap(this.table, parameterValues) : [];
    await this.write(changes.filter(([, value]) => !Number.isNaN(value)));
  }

  override async getState(): Promise<PluginState> {
    const state = writeState(this.table, await this.fetchValues());
    return { ...state, ...this.assignments.saved, ...this.userPresets.unstored };
  }

  override async setState(state: unknown): Promise<void> {
    const changes = readState(this.table, state);
    const assignments = readAssignments(this.table, state, changes);
    this.userPresets.adopt((state as PluginState).userPresets);
    this.assignments.restore(assignments);
    this.dispatchEvent(new Event(STATE_OPENED));
    await this.write(changes);
  }

  /** In samples here, and in seconds on the processor. */
  override async getCompensationDelay(): Promise<number> {
    await this.request({ kind: 'sync' });
    return this.latencyFrames;
  }

  /** The first call of a task is sent at once; any that follow it go together. */
  override scheduleEvents(...events: WamEvent[]): void {
    this.batch.add(events, this.context.currentTime);
    if (this.batching) return;
    this.batching = true;
    this.channel.flush();
    queueMicrotask(() => {
      this.batching = false;
      this.channel.flush();
    });
  }

  override async clearEvents(): Promise<void> {
    this.batch.clear();
    await this.request({ kind: 'clear' });
  }

  override connectEvents(toId: string, output?: number): void {
    if (typeof toId === 'string' && isOutput(output))
      this.channel.send({ kind: 'connect', toId, output });
  }

  override disconnectEvents(toId?: string, output?: number): void {
    if (toId !== undefined && typeof toId !== 'string') return;
    if (isOutput(output)) this.channel.send({ kind: 'disconnect', toId, output });
  }

  /** Takes every type, where the SDK drops `processorerror`. Only types with a listener are echoed. */
  override addEventListener(
    type: string,
    listener: unknown,
    options?: AddEventListenerOptions | boolean,
  ): void {
    EventTarget.prototype.addEventListener.call(this, type, listener as EventListener, options);
    if (String(type).startsWith('wam-')) this.channel.send({ kind: 'echo', type });
  }

  override removeEventListener(
    type: string,
    listener: unknown,
    options?: EventListenerOptions | boolean,
  ): void {
    EventTarget.prototype.removeEventListener.call(this, type, listener as EventListener, options);
  }

  override destroy(): void {
    this.context.removeEventListener('statechange', this.releaseIfClosed);
    this.releaseRendering();
    this.batch.clear();
    this.disconnect();
    void this.request({ kind: 'destroy' }).then(() => this.channel.close());
    // Nothing answers after that, and a closing context would no longer be noticed.
    setTimeout(() => this.channel.close(), DESTROY_TIMEOUT_MS);
  }

  /** Makes the user's changes, and tells the host of each, so that it can record them. */
  edit(changes: Change[]): void {
    void this.write(changes);
    const time = this.context.currentTime;
    for (const [index, value] of changes) {
      const data = { id: this.table.ids[index], value, normalized: false };
      this.announce({ type: 'wam-automation', time, data });
    }
    this.dispatchEvent(new Event(USER_CHANGED));
  }

  /** Sets the kernel's `audition` control, which no state holds. */
  audition(value: number): void {
    this.channel.send({ kind: 'audition', value });
  }

  /** What the kernel says of these values. With no memory to spare for that, it says NaN. */
  inspect(values: Readonly<Partial<Record<string, number>>>): KernelQuery {
    try {
      return inspectorFor(this.dspModule, this.definition, this.context.sampleRate).at(values);
    } catch {
      return () => NaN;
    }
  }

  /** At the next tick, refreshes `values` and fetches the latest signal. Undefined once the processor is gone. */
  async poll(): Promise<PollResult | undefined> {
    // It may come by another processor's port, and so overtake a write that is on its way.
    const writeCount = this.writesInFlight > 0 ? NaN : this.writeCount;
    const observation = await nextPoll(this.context, this.instanceId, this.channel);
    if (observation) this.takeValues(observation.values, writeCount);
    return observation;
  }

  /** Settles, with `values` refreshed, at the next event or sound. False once the processor is gone. */
  async awaitChange(ofSound: boolean): Promise<boolean> {
    return (await this.request({ kind: 'await', ofSound })) !== undefined;
  }

  // Hosts often drop an offline context without destroying its plugins.
  private readonly releaseIfClosed = (): void => {
    if (this.context.state !== 'closed') return;
    this.context.removeEventListener('statechange', this.releaseIfClosed);
    void this.request({ kind: 'release' });
  };

  private async fetchValues(): Promise<Float64Array> {
    return (await this.request({ kind: 'sync' }))?.values ?? this.values;
  }

  private async write(changes: Change[]): Promise<void> {
    this.writeCount++;
    this.writesInFlight++;
    const written = this.request({ kind: 'set', changes });
    for (const [index, value] of changes) this.values[index] = value;
    this.dispatchEvent(new Event(VALUES_CHANGED));
    await written;
    this.writesInFlight--;
  }

  private async request(command: Command): Promise<Reply | undefined> {
    const { writeCount } = this;
    const reply = await this.channel.request(command);
    if (!reply) return undefined;
    this.latencyFrames = reply.latencyFrames;
    this.takeValues(reply.values, writeCount);
    return reply;
  }

  /** Values from before a later write would make a dragged knob jump back. */
  private takeValues(values: Float64Array, writeCountThen: number): void {
    if (writeCountThen !== this.writeCount || values.every((x, i) => x === this.values[i])) return;
    this.values.set(values);
    this.dispatchEvent(new Event(VALUES_CHANGED));
  }

  private announce(detail: WamEvent): void {
    this.dispatchEvent(new CustomEvent(detail.type, { bubbles: true, detail }));
  }

  /** For a fault with no caller to throw at. */
  private reportError(detail: Error): void {
    const event = new CustomEvent('outboard-error', { detail, cancelable: true });
    if (this.dispatchEvent(event)) console.error(detail);
  }

  private receive(report: ProcessorMessage): void {
    switch (report.kind) {
      case 'reply':
        return this.channel.receive(report);
      case 'failed':
        this.failure = report.message;
        return;
      case 'refused':
        return this.reportError(new RangeError(`${this.instanceId} dropped events. ${QUEUE_FULL}`));
      case 'processed':
        for (const event of report.events) this.announce(event);
    }
  }
}

function isOutput(output: unknown): output is number | undefined {
  return output === undefined || (Number.isInteger(output) && (output as number) >= 0);
}
