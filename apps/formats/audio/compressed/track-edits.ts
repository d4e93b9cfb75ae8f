/** Cuts a decoded track down to the parts that its container says are to be played. */
import { FileError } from '../../../../gui/files/file-error.ts';
import type { Decoded } from '../audio-stream.ts';
import { silence } from '../chunk-buffer.ts';

/** A part of the decoder's output, in seconds from its first sample. */
export interface PlayedRange {
  readonly startSeconds: number;
  /** Infinity for all the rest. */
  readonly endSeconds: number;
  /** The silence that comes before it. */
  readonly pauseSeconds: number;
}

/** An edit that jumps back has the track decoded again from its start. */
const MAX_JUMPS_BACK = 32;
/** A longer pause comes from a damaged list, and would fill the disk with silence. */
const MAX_PAUSE_SECONDS = 3600;
/** No codec pads its end by more. */
const MAX_PADDING_SECONDS = 1;

export async function* playRanges(
  decodeFromStart: () => AsyncGenerator<Decoded>,
  ranges: readonly PlayedRange[],
): AsyncGenerator<Decoded> {
  const passes: PlayedRange[][] = [];
  for (const [index, range] of ranges.entries()) {
    if (index === 0 || range.startSeconds < ranges[index - 1].endSeconds - 1e-9) passes.push([]);
    passes[passes.length - 1].push(range);
  }
  const pauseSeconds = ranges.reduce((sum, range) => sum + range.pauseSeconds, 0);
  if (passes.length > MAX_JUMPS_BACK + 1 || pauseSeconds > MAX_PAUSE_SECONDS)
    throw new FileError('has more edits than can be followed. Export it from its editor first.');
  for (const pass of passes) yield* playInOrder(decodeFromStart(), pass);
}

async function* playInOrder(
  track: AsyncGenerator<Decoded>,
  ranges: readonly PlayedRange[],
): AsyncGenerator<Decoded> {
  let [position, index, hasPaused] = [0, 0, false];
  for await (const { samples, sampleRateHz } of track) {
    const length = samples[0]?.length ?? 0;
    const frameAt = (seconds: number): number =>
      Math.max(Math.round(seconds * sampleRateHz) - position, 0);
    while (length > 0) {
      const { startSeconds, endSeconds, pauseSeconds } = ranges[index];
      const format = { channels: samples.length, sampleRateHz };
      if (!hasPaused) yield* silence(format, Math.round(pauseSeconds * sampleRateHz));
      const [start, end] = [frameAt(startSeconds), frameAt(endSeconds)];
      yield { samples: samples.map((side) => side.subarray(start, end)), sampleRateHz };
      hasPaused = end > length;
      if (hasPaused) break;
      if (++index === ranges.length) return;
    }
    position += length;
  }
}

/** Holds the latest samples back, since a stream's end is known only once it has come. */
export async function* withoutPadding(
  track: AsyncGenerator<Decoded>,
  paddingSeconds: number,
): AsyncGenerator<Decoded> {
  if (paddingSeconds === 0 || paddingSeconds > MAX_PADDING_SECONDS) return yield* track;
  const held: Decoded[] = [];
  let heldFrames = 0;
  for await (const { samples, sampleRateHz } of track) {
    if (!samples[0]?.length) continue;
    held.push({ samples: samples.map((side) => side.slice()), sampleRateHz });
    heldFrames += samples[0].length;
    const paddingFrames = Math.round(paddingSeconds * sampleRateHz);
    while (heldFrames > paddingFrames) {
      const [oldest] = held;
      const frames = Math.min(oldest.samples[0].length, heldFrames - paddingFrames);
      held[0] = { ...oldest, samples: oldest.samples.map((side) => side.subarray(frames)) };
      if (held[0].samples[0].length === 0) held.shift();
      heldFrames -= frames;
      yield { ...oldest, samples: oldest.samples.map((side) => side.subarray(0, frames)) };
    }
  }
}
