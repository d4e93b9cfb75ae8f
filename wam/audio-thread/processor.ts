import type { WamEvent, WamParameterDataMap, WamParameterInfoMap } from '@webaudiomodules/api';
import { getWamProcessor } from '@webaudiomodules/sdk';
import type { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { BLOCK_FRAMES } from '../../shared-dsp/src/ports.ts';
import { EventReader, PACKED_FIELDS, PASS_THROUGH } from '../events.ts';
import { applyWrite, initialLiveValues, type LiveValues } from '../live-values.ts';
import { dataMap, infoMap } from '../parameter-data.ts';
import {
  type Command,
  type PollResult,
  PROCESSOR_NAME,
  type ProcessorOptions,
  type Reply,
  type ProcessorMessage,
  type Request,
  USER_CHANGED,
} from '../protocol.ts';
import { Capture } from './capture.ts';
import { copyFromPort, copyToPort } from './port-copies.ts';
import { scope } from './scope.ts';
import { Sequencer } from './sequencer.ts';
import { acquireKernel, releaseKernel } from './shared-engine.ts';

/** All processors in this context, by instance id. */
const processors = new Map<string, EffectProcessor>();
const MIDI_CHANGED: ProcessorMessage = { kind: 'midi-changed' };

/** Any effect's processor. The SDK's class only joins it to the host's group, and the rest is replaced. */
export class EffectProcessor extends getWamProcessor(PROCESSOR_NAME) {
  private readonly declarations: ProcessorOptions['declarations'];
  private readonly table: ParameterTable;
  private readonly reader: EventReader;
  private readonly sequencer: Sequencer;
  private readonly capture = new Capture();
  private readonly live: LiveValues;
  private bound: BoundKernel | undefined;
  private latencyFrames = 0;
  private isOverflowing = false;
  /** Whether the node has a listener for the user's changes, which include those made over MIDI. */
  private reportsMidiChanges = false;
  private hasReportedMidiChanges = false;
  /** The `await` request that has had no reply yet. */
  private awaited: { id: number; ofSound: boolean } | undefined;

  constructor(options: AudioWorkletNodeOptions) {
    super(options);
    const { effect, declarations, initialValues, dspModule } =
      options.processorOptions as ProcessorOptions;
    this.declarations = declarations;
    this.table = new ParameterTable(declarations);
    this.reader = new EventReader(this.table);
    processors.set(this.instanceId, this);
    this.port.onmessage = ({ data }: MessageEvent<Request>): void => this.handleRequest(data);
    try {
      const bound = acquireKernel(dspModule, effect, this.table);
      initialValues.forEach((value, index) => bound.set(index, value));
      this.bound = bound;
      this.latencyFrames = bound.kernel.latencyFrames;
    } catch (error) {
      // An error thrown from a processor's constructor would reach the page without its text.
      this.post({ kind: 'failed', message: (error as Error).message });
    }
    this.live = initialLiveValues(this.table, this.bound?.values ?? initialValues);
    this.sequencer = new Sequencer(this.table.ids, this.live, (index) => this.bound?.apply(index));
  }

  override process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { bound, sequencer } = this;
    if (bound === undefined) return false;
    const { ports } = bound.kernel;
    const input = inputs[0];
    const output = outputs[0];
    // With `renderSizeHint`, a quantum can have any length.
    const quantumFrames = output[0].length;
    for (let start = 0; start < quantumFrames; start += BLOCK_FRAMES) {
      const frames = Math.min(quantumFrames - start, BLOCK_FRAMES);
      copyToPort(ports.inputLeft, input[0], start, frames);
      copyToPort(ports.inputRight, input[input.length > 1 ? 1 : 0], start, frames);
      sequencer.renderBlock(bound, frames);
      copyFromPort(ports.outputLeft, output[0], start, frames);
      copyFromPort(ports.outputRight, output[1], start, frames);
      this.capture.record(ports, frames);
    }
    if (
      this.awaited &&
      (sequencer.hasChanges || (this.awaited.ofSound && !this.capture.awaitsSound))
    )
      this.endAwait();
    // Events go downstream only after the block, so that a loop of event connections cannot stall it.
    if (sequencer.outgoingCount > 0) this.finishEvents();
    if (sequencer.echoed.length > 0)
      this.post({ kind: 'processed', events: sequencer.echoed.splice(0) });
    return true;
  }

  /** In seconds here, and in samples on the node. */
  override getCompensationDelay(): number {
    return this.latencyFrames / scope.sampleRate;
  }

  /** This is not in the WAM API for processors, but some racks call it. */
  getParameterInfo(...ids: string[]): WamParameterInfoMap {
    return infoMap(this.table, this.declarations, ids);
  }

  /** This is not in the WAM API for processors, but some racks call it. */
  getParameterValues(normalized = false, ...ids: string[]): WamParameterDataMap {
    return dataMap(this.table, this.live.values, Boolean(normalized), ids);
  }

  override scheduleEvents(...events: WamEvent[]): void {
    const { reader, sequencer } = this;
    for (let i = 0; i < events.length; i++) {
      if (!reader.read(events[i])) continue;
      this.reportOverflow(
        !sequencer.schedule(reader.timeSeconds, reader.target, reader.value, events[i]),
      );
    }
  }

  override clearEvents(): void {
    this.sequencer.clear();
  }

  override emitEvents(...events: WamEvent[]): void {
    this.tryToEmit(events);
  }

  override destroy(): void {
    processors.delete(this.instanceId);
    this.release();
    super.destroy();
  }

  /** Passes the block's events downstream, and tells the node if MIDI among them changed the state. */
  private finishEvents(): void {
    const { sequencer } = this;
    for (let i = 0; i < sequencer.outgoingCount; i++) this.emitEvents(sequencer.outgoing[i]);
    sequencer.outgoingCount = 0;
    if (!sequencer.midi.hasChanges || !this.reportsMidiChanges || this.hasReportedMidiChanges)
      return;
    this.hasReportedMidiChanges = true;
    this.post(MIDI_CHANGED);
  }

  private handleRequest({ command, id }: Request): void {
    switch (command.kind) {
      case 'poll':
        return this.reply(id, {
          pollResults: command.instanceIds.map((each) => processors.get(each)?.poll()),
        });
      case 'take-midi-changes':
        this.hasReportedMidiChanges = false;
        return this.reply(id, { midiChangedIds: this.sequencer.midi.takeChanges(this.table.ids) });
      case 'await':
        this.endAwait();
        this.awaited = { id: id as number, ofSound: command.ofSound };
        this.capture.awaitsSound = command.ofSound;
        // Earlier changes are reported now, because a suspended context renders no further block.
        return this.sequencer.hasChanges ? this.endAwait() : undefined;
      case 'destroy':
        // Destroying closes the port, so the reply goes first.
        this.reply(id);
        return this.destroy();
      default:
        this.execute(command);
        return this.reply(id);
    }
  }

  private endAwait(): void {
    if (!this.awaited) return;
    this.reply(this.awaited.id);
    this.awaited = undefined;
    this.capture.awaitsSound = this.sequencer.hasChanges = false;
  }

  private execute(command: Command): void {
    switch (command.kind) {
      case 'set':
        applyWrite(this.live, command.write);
        for (const [index] of command.write.changes) this.bound?.apply(index);
        return;
      case 'schedule':
        return this.schedulePacked(command.packed, command.passThrough);
      case 'clear':
        return this.clearEvents();
      case 'connect':
        this._connectEvents(command.toId, command.output as number);
        // The SDK's group stores an unknown id as undefined, and would then throw on every event.
        if (!this.tryToEmit([])) this._disconnectEvents(command.toId, command.output as number);
        return;
      case 'disconnect':
        return this._disconnectEvents(command.toId as string, command.output as number);
      case 'echo':
        // A new listener is not told of the changes that MIDI made before it was added.
        if (!this.reportsMidiChanges) this.sequencer.midi.takeChanges(this.table.ids);
        this.reportsMidiChanges = command.types.includes(USER_CHANGED);
        return this.sequencer.setEchoTypes(command.types);
      case 'controllers':
        return this.sequencer.midi.setRoutes(command.routes);
      case 'programs':
        this.sequencer.midi.programTable = command.table;
        return;
      case 'audition':
        return this.bound?.audition(command.value);
      case 'release':
        return this.release();
    }
  }

  private schedulePacked(packed: Float64Array, passThrough: WamEvent[]): void {
    let passThroughIndex = 0;
    for (let i = 0; i < packed.length; i += PACKED_FIELDS) {
      const event = packed[i + 1] === PASS_THROUGH ? passThrough[passThroughIndex++] : undefined;
      this.reportOverflow(!this.sequencer.schedule(packed[i], packed[i + 1], packed[i + 2], event));
    }
  }

  /** Reports consecutive refusals once. Throwing instead would crash the sender's processor. */
  private reportOverflow(refused: boolean): void {
    if (refused && !this.isOverflowing) this.post({ kind: 'refused' });
    this.isOverflowing = refused;
  }

  private tryToEmit(events: WamEvent[]): boolean {
    try {
      super.emitEvents(...events);
      return true;
    } catch {
      // A receiver's fault must not silence this effect.
      return false;
    }
  }

  private poll(): PollResult {
    this.endAwait();
    return {
      live: this.live,
      capture: this.capture.take(),
      readings: this.bound?.kernel.readings() ?? {},
      automated: this.sequencer.takeAutomated(),
    };
  }

  private release(): void {
    if (this.bound) releaseKernel(this.bound);
    this.bound = undefined;
    this.sequencer.clear();
  }

  /** Does nothing for a request without an id. */
  private reply(id: number | undefined, results?: Partial<Reply>): void {
    const { live, latencyFrames } = this;
    if (id !== undefined) this.post({ kind: 'reply', id, live, latencyFrames, ...results });
  }

  private post(message: ProcessorMessage): void {
    try {
      this.port.postMessage(message);
    } catch {
      // Another plugin's event held something that cannot be cloned. Only its echo is lost.
    }
  }
}
