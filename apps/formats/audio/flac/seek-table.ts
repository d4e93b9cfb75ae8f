import { viewOf } from '../byte-source.ts';
import type { FlacBlock } from '../metadata/flac-blocks.ts';
import { PADDING, SEEKTABLE } from './stream-header.ts';

interface SeekPoint {
  /** The number of the frame's first sample. */
  readonly sample: number;
  /** The frame's distance in bytes from the first frame. */
  readonly offset: number;
  readonly blockSize: number;
}

const POINT_BYTES = 18;
const FIRST_SPACING_SECONDS = 10;
const MAX_POINTS = 360;
/** The table and the padding share this room, so that the header's length is known from the start. */
const ROOM_BYTES = 8192;

/** A point every ten seconds, which is thinned out in a stream of more than an hour. */
export class SeekTable {
  private points: SeekPoint[] = [];
  private spacingSamples: number;

  constructor(sampleRateHz: number) {
    this.spacingSamples = FIRST_SPACING_SECONDS * sampleRateHz;
  }

  /** Takes every frame in order, and keeps those that hold a multiple of the spacing. */
  addFrame(frame: SeekPoint): void {
    if (frame.sample + frame.blockSize <= this.points.length * this.spacingSamples) return;
    if (this.points.push(frame) <= MAX_POINTS) return;
    this.points = this.points.filter((_, index) => index % 2 === 0);
    this.spacingSamples *= 2;
  }

  /** The padding also lets a tagger add to the header without moving the audio. */
  blocks(): Record<'table' | 'padding', FlacBlock> {
    const body = new Uint8Array(POINT_BYTES * this.points.length);
    const view = viewOf(body);
    this.points.forEach(({ sample, offset, blockSize }, index) => {
      view.setBigUint64(POINT_BYTES * index, BigInt(sample));
      view.setBigUint64(POINT_BYTES * index + 8, BigInt(offset));
      view.setUint16(POINT_BYTES * index + 16, blockSize);
    });
    return {
      table: { type: SEEKTABLE, body },
      padding: { type: PADDING, body: new Uint8Array(ROOM_BYTES - body.length) },
    };
  }
}
