import { Block, MAX_FRAMES } from './block';

/** A block, its overrun and an interpolator's neighbours. */
const MIRROR_FRAMES = MAX_FRAMES + 8;

/** A ring whose start is repeated after its end, so that any block of it is contiguous. */
@final
export class DelayLine {
  readonly samples: Block;
  /** Where the next block goes in `samples`. Store it there, then `commit` it. */
  head: i32 = 0;
  private readonly ringFrames: i32;

  constructor(maxDelayFrames: i32) {
    const ringFrames = (max(maxDelayFrames, MIRROR_FRAMES) + MIRROR_FRAMES + 3) & ~3;
    this.samples = Block.create(ringFrames + MIRROR_FRAMES + MAX_FRAMES);
    this.ringFrames = ringFrames;
  }

  /** The index in `samples` of what was written `frames` before the head. */
  @inline indexAgo(frames: i32): i32 {
    const index = this.head - frames;
    return index < 0 ? index + this.ringFrames : index;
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

  clear(): void {
    this.samples.clear();
    this.head = 0;
  }
}
