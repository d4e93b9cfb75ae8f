/** What the node and the processor say to each other. */
import type { WamEvent } from '@webaudiomodules/api';
import { BUILD_HASH } from 'virtual:build';
import type { ControllerRoute } from './controllers.ts';
import type { Change, PlainDeclaration } from './parameter-data.ts';

/** One processor serves all effects of a build. */
export const PROCESSOR_NAME = `outboard-${BUILD_HASH}`;

/** Input left and right, then output left and right. */
export const CAPTURE_CHANNELS = 4;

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
  | { kind: 'set'; changes: readonly Change[] }
  /** `packed` holds time, target and value for each event; `passing` those that are not automation. */
  | { kind: 'schedule'; packed: Float64Array; passing: WamEvent[] }
  | { kind: 'clear' }
  | { kind: 'connect'; toId: string; output?: number }
  | { kind: 'disconnect'; toId?: string; output?: number }
  | { kind: 'echo'; type: string }
  | { kind: 'controllers'; routes: readonly ControllerRoute[] }
  | { kind: 'audition'; value: number }
  /** Asks any one processor for an `PollResult` of each of these, so that all panels need one message. */
  | { kind: 'poll'; instanceIds: readonly string[] }
  /** Its reply waits for an event, or for sound if asked, or until it is next observed or awaited. */
  | { kind: 'await'; ofSound: boolean }
  | { kind: 'sync' }
  /** The context has closed, so the kernel's memory can go. */
  | { kind: 'release' }
  | { kind: 'destroy' };

export interface Request {
  command: Command;
  /** Present if a reply is wanted. */
  id?: number;
}

export interface PollResult {
  values: Float64Array;
  /** The signal since the last one, its channels end to end. */
  capture: Float32Array;
  readings: Record<string, number>;
  /** The parameters that events have moved since the last one. */
  automated: string[];
}

export interface Reply {
  kind: 'reply';
  id: number;
  values: Float64Array;
  latencyFrames: number;
  pollResults?: (PollResult | undefined)[];
}

export type ProcessorMessage =
  | Reply
  | { kind: 'failed'; message: string }
  | { kind: 'refused' }
  | { kind: 'processed'; events: WamEvent[] };
