/** The messages between the node and the processor. */
import type { WamEvent } from '@webaudiomodules/api';
import { BUILD_HASH } from 'virtual:build';
import type { LiveValues, ValueWrite } from './live-values.ts';
import type { ControllerRoute, ProgramTable } from './midi/routes.ts';
import type { PlainDeclaration } from './parameter-data.ts';

/** One processor class serves all effects of a build. */
export const PROCESSOR_NAME = `outboard-${BUILD_HASH}`;

/** Input left and right, then output left and right. */
export const CAPTURE_CHANNELS = 4;

/** The event that a node fires for hosts when the user has changed its state. */
export const USER_CHANGED = 'outboard-change';

export interface ProcessorOptions {
  groupId: string;
  moduleId: string;
  instanceId: string;
  effect: string;
  declarations: Record<string, PlainDeclaration>;
  initialValues: Float64Array;
  dspModule: WebAssembly.Module;
}

export type Command =
  | { kind: 'set'; write: ValueWrite }
  /** `packed` holds time, target and value for each event. `passThrough` holds those that are not automation. */
  | { kind: 'schedule'; packed: Float64Array; passThrough: WamEvent[] }
  | { kind: 'clear' }
  | { kind: 'connect'; toId: string; output?: number }
  | { kind: 'disconnect'; toId?: string; output?: number }
  /** Names all the event types that have a listener on the node. */
  | { kind: 'echo'; types: readonly string[] }
  | { kind: 'controllers'; routes: readonly ControllerRoute[] }
  | { kind: 'programs'; table: ProgramTable | undefined }
  /** Answers a `midi-changed` message. The reply has `midiChangedIds`. */
  | { kind: 'take-midi-changes' }
  | { kind: 'audition'; value: number }
  /** Asks one processor for a `PollResult` of each of these instances, so all panels share one message. */
  | { kind: 'poll'; instanceIds: readonly string[] }
  /** The reply waits for the next event, poll or `await`, or for sound if `ofSound` is set. */
  | { kind: 'await'; ofSound: boolean }
  /** Does nothing, and is sent for its reply. */
  | { kind: 'sync' }
  /** The context has closed, so the kernel's memory can be freed. */
  | { kind: 'release' }
  | { kind: 'destroy' };

export interface Request {
  command: Command;
  /** Present if a reply is wanted. */
  id?: number;
}

export interface PollResult {
  live: LiveValues;
  /** The signal since the last poll, one channel after another. */
  capture: Float32Array;
  readings: Record<string, number>;
  /** The parameters that events have moved since the last poll. */
  automated: string[];
}

export interface Reply {
  kind: 'reply';
  id: number;
  live: LiveValues;
  latencyFrames: number;
  pollResults?: (PollResult | undefined)[];
  midiChangedIds?: string[];
}

export type ProcessorMessage =
  | Reply
  | { kind: 'failed'; message: string }
  /** The event queue is full, and has dropped events. */
  | { kind: 'refused' }
  /** MIDI has changed the state. This is not sent again until the node has taken the changes. */
  | { kind: 'midi-changed' }
  | { kind: 'processed'; events: WamEvent[] };
