import { Block, MAX_FRAMES } from '../block';
import { flushDenormals } from '../vector-f32';

/**
 * How much of the ring's start is repeated after its end: a block, its overrun and an
 * interpolator's neighbours.
 */
const MIRROR_FRAMES = MAX_FRAMES + 8;

/**
 * A line copies a block each time that it wraps round, so a shorter ring would spend too much time
 * copying.
 */
const MIN_RING_FRAMES = 1024;

/** The shortest ring that can delay a block by `maxDelayFrames`. */
export function ringFramesFor(maxDelayFrames: i32): i32 {
  return (max(maxDelayFrames, MIN_RING_FRAMES) + MIRROR_FRAMES + 3) & ~3;
}

/** A ring buffer whose start is repeated after its end, so that any block of it is contiguous. */
@final
export class DelayLine {
  readonly samples: Block;
  /** Where the next block goes in `samples`. Store it there, then `commit` it. */
  head: i32 = 0;
  /**
   * How much of `samples` is in use. Code that changes it must move the samples too, then call
   * `mirror`.
   */
  ringFrames: i32;

  constructor(maxDelayFrames: i32) {
    const ringFrames = ringFramesFor(maxDelayFrames);
    this.samples = Block.create(ringFrames + MIRROR_FRAMES + MAX_FRAMES);
    this.ringFrames = ringFrames;
  }

  /** The index in `samples` of what was written `frames` before the head. */
  @inline indexAgo(frames: i32): i32 {
    const index = this.head - frames;
    return index < 0 ? index + this.ringFrames : index;
  }

  /** Where the next `count` samples go. */
  @inline headAddress(count: i32): usize {
    return this.samples.address(this.head, count);
  }

  /** Where `count` samples start that were written from `frames` before the head. */
  @inline addressAgo(frames: i32, count: i32): usize {
    if (!ASC_NO_ASSERT) assert(frames >= 0 && frames <= this.ringFrames - 4);
    return this.samples.address(this.indexAgo(frames), count);
  }

  commit(frames: i32): void {
    const samples = this.samples;
    const head = this.head;
    const ringFrames = this.ringFrames;
    if (head < MIRROR_FRAMES) samples.copy(ringFrames + head, samples, head, frames);
    let next = head + frames;
    if (next >= ringFrames) {
      next -= ringFrames;
      samples.copy(0, samples, ringFrames, next);
    }
    this.head = next;
  }

  write(source: Block, frames: i32): void {
    this.samples.copy(this.head, source, 0, frames);
    this.commit(frames);
  }

  /** Reads the block that was just written, as it was `delayFrames` earlier. */
  read(target: Block, delayFrames: i32, frames: i32): void {
    target.copy(0, this.samples, this.indexAgo(delayFrames + frames), frames);
  }

  /**
   * Flushes denormals. Call it every 128th frame on a line in a feedback loop. It is free while the
   * line carries sound.
   */
  @inline flushState(): void {
    if (!v128.any_true(flushDenormals(this.samples.vectorAt(this.indexAgo(4)))))
      this.flushLastBlock();
  }

  private flushLastBlock(): void {
    const samples = this.samples;
    const start = this.indexAgo(MAX_FRAMES);
    for (let i = start; i < start + MAX_FRAMES; i += 4) {
      samples.setVector(i, flushDenormals(samples.vectorAt(i)));
    }
    this.head = start;
    this.commit(MAX_FRAMES);
  }

  mirror(): void {
    this.samples.copy(this.ringFrames, this.samples, 0, MIRROR_FRAMES);
  }

  clear(): void {
    const frames = this.ringFrames + MIRROR_FRAMES + MAX_FRAMES;
    memory.fill(this.samples.address(0, frames), 0, usize(frames) << 2);
    this.head = 0;
  }
}
