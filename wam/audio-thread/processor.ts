import type { WamEvent, WamParameterDataMap, WamParameterInfoMap } from '@webaudiomodules/api';
import { getWamProcessor } from '@webaudiomodules/sdk';
import type { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { BLOCK_FRAMES } from '../../shared-dsp/src/ports.ts';
import { EventReader, PACKED_FIELDS, PASS_THROUGH } from '../events.ts';
import { dataMap, infoMap } from '../parameter-data.ts';
import {
  type Command,
  type PollResult,
  PROCESSOR_NAME,
  type ProcessorOptions,
  type Reply,
  type ProcessorMessage,
  type Request,
} from '../protocol.ts';
import { Capture } from './capture.ts';
import { drainPort, fillPort } from './port-copies.ts';
import { scope } from './scope.ts';
import { Sequencer } from './sequencer.ts';
import { acquireKernel, releaseKernel } from './shared-engine.ts';

/** By instance id. */
const processors = new Map<string, EffectProcessor>();

/** Any effect's processor. The SDK's class joins it to the host's group; the rest is replaced. */
export class EffectProcessor extends getWamProcessor(PROCESSOR_NAME) {
  private readonly declarations: ProcessorOptions['declarations'];
  private readonly table: ParameterTable;
  private readonly reader: EventReader;
  private readonly sequencer: Sequencer;
  private readonly capture = new Capture();
  private bound: BoundKernel | undefined;
  private values: Float64Array;
  private latencyFrames = 0;
  private isOverflowing = false;
  /** The `await` that has had no reply yet. */
  private awaited: { id: number; ofSound: boolean } | undefined;

  constructor(options: AudioWorkletNodeOptions) {
    super(options);
    const { effect, declarations, initialValues, dspModule } =
      options.processorOptions as ProcessorOptions;
    this.declarations = declarations;
    this.table = new ParameterTable(declarations);
    this.reader = new EventReader(this.table);
    this.sequencer = new Sequencer(this.table.ids);
    this.values = initialValues;
    processors.set(this.instanceId, this);
    this.port.onmessage = ({ data }: MessageEvent<Request>): void => this.handleRequest(data);
    try {
      const bound = acquireKernel(dspModule, effect, this.table);
      initialValues.forEach((value, index) => bound.set(index, value));
      this.bound = bound;
      this.values = bound.values;
      this.latencyFrames = bound.kernel.latencyFrames;
    } catch (error) {
      // Thrown from here, it would reach the page without its text.
      this.post({ kind: 'failed', message: (error as Error).message });
    }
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
      fillPort(ports.inputLeft, input[0], start, frames);
      fillPort(ports.inputRight, input[input.length > 1 ? 1 : 0], start, frames);
      sequencer.renderBlock(bound, frames);
      drainPort(ports.outputLeft, output[0], start, frames);
      drainPort(ports.outputRight, output[1], start, frames);
      this.capture.record(ports, frames);
    }
    if (
      this.awaited &&
      (sequencer.hasChanges || (this.awaited.ofSound && !this.capture.awaitsSound))
    )
      this.endAwait();
    // Only after the block, so that a loop of event connections cannot hold it up.
    if (sequencer.passed.length > 0)
      for (const event of sequencer.passed.splice(0)) this.emitEvents(event);
    if (sequencer.echoed.length > 0)
      this.post({ kind: 'processed', events: sequencer.echoed.splice(0) });
    return true;
  }

  /** In seconds here, and in samples on the node. */
  override getCompensationDelay(): number {
    return this.latencyFrames / scope.sampleRate;
  }

  /** Not in the API, but racks call it. */
  getParameterInfo(...ids: string[]): WamParameterInfoMap {
    return infoMap(this.table, this.declarations, ids);
  }

  /** Not in the API, but racks call it. */
  getParameterValues(normalized = false, ...ids: string[]): WamParameterDataMap {
    return dataMap(this.table, this.values, Boolean(normalized), ids);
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

  private handleRequest({ command, id }: Request): void {
    if (command.kind === 'poll') {
      const observations = command.instanceIds.map((each) => processors.get(each)?.poll());
      return this.reply(id as number, observations);
    }
    if (command.kind === 'await') {
      this.endAwait();
      this.awaited = { id: id as number, ofSound: command.ofSound };
      this.capture.awaitsSound = command.ofSound;
      // No block may ever follow the one that had the news.
      return this.sequencer.hasChanges ? this.endAwait() : undefined;
    }
    if (id !== undefined && command.kind === 'destroy') this.reply(id);
    this.execute(command);
    if (id !== undefined && command.kind !== 'destroy') this.reply(id);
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
        for (const [index, value] of command.changes) {
          this.values[index] = value;
          this.bound?.set(index, value);
        }
        return;
      case 'schedule':
        return this.schedulePacked(command.packed, command.passing);
      case 'clear':
        return this.clearEvents();
      case 'connect':
        this._connectEvents(command.toId, command.output as number);
        // The group stores an unknown id as a hole, which would stop every later event short.
        if (!this.tryToEmit([])) this._disconnectEvents(command.toId, command.output as number);
        return;
      case 'disconnect':
        return this._disconnectEvents(command.toId as string, command.output as number);
      case 'echo':
        return this.sequencer.echo(command.type);
      case 'controllers':
        this.sequencer.controllers = command.routes;
        return;
      case 'audition':
        return this.bound?.audition(command.value);
      case 'release':
        return this.release();
      case 'destroy':
        return this.destroy();
    }
  }

  private schedulePacked(packed: Float64Array, passing: WamEvent[]): void {
    let passingIndex = 0;
    for (let i = 0; i < packed.length; i += PACKED_FIELDS) {
      const event = packed[i + 1] === PASS_THROUGH ? passing[passingIndex++] : undefined;
      this.reportOverflow(!this.sequencer.schedule(packed[i], packed[i + 1], packed[i + 2], event));
    }
  }

  /** Reports a run of refusals once. Throwing would kill the sender's processor instead. */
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
      values: this.values,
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

  private reply(id: number, observations?: Reply['pollResults']): void {
    const { values, latencyFrames } = this;
    this.post({ kind: 'reply', id, values, latencyFrames, pollResults: observations });
  }

  private post(post: ProcessorMessage): void {
    try {
      this.port.postMessage(post);
    } catch {
      // Another plugin's event held something that cannot be cloned; only its echo is lost.
    }
  }
}
