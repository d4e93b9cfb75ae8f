// This is two of Allpass in one loop. Their lengths never change, so they need no ring buffer and no tap,
// whose overhead is a large share of a short all-pass's cost.
import { Block, MAX_FRAMES } from '../../blocks/block';
import { cosineOf, toDelayLine } from '../../blocks/delay/allpass';
import { Ramp } from '../../blocks/ramp';
import { loadVector, mixed, storeVector, flushDenormals } from '../../blocks/vector-f32';

/** How far the head moves along the lines before their past is copied back to the start. */
const TRAVEL_FRAMES = 16 * MAX_FRAMES;

/**
 * Two all-passes in series with one coefficient, as the paper pairs its input diffusers. Each is 4
 * frames or longer.
 */
@final
export class AllpassPair {
  private readonly firstLine: Block;
  private readonly secondLine: Block;
  private readonly pastFrames: i32;
  private head: i32;

  constructor(
    readonly firstFrames: i32,
    readonly secondFrames: i32,
    readonly gain: Ramp,
  ) {
    const pastFrames = (max(firstFrames, secondFrames) + 3) & ~3;
    this.pastFrames = this.head = pastFrames;
    this.firstLine = Block.create(pastFrames + TRAVEL_FRAMES);
    this.secondLine = Block.create(pastFrames + TRAVEL_FRAMES);
  }

  clear(): void {
    this.firstLine.clear();
    this.secondLine.clear();
  }

  /** The source may be the target. */
  process(source: usize, target: Block, frames: i32): void {
    if (this.head + frames > this.pastFrames + TRAVEL_FRAMES) this.rewind();
    const head = this.head;
    const first = this.firstLine.address(head, frames);
    const second = this.secondLine.address(head, frames);
    const firstEchoes = this.firstLine.address(head - this.firstFrames, frames);
    const secondEchoes = this.secondLine.address(head - this.secondFrames, frames);
    const gain = this.gain;
    let i = 0;
    if (!gain.moving) {
      const sine = f32x4.splat(f32(gain.target));
      const cosine = cosineOf(sine);
      for (; i + 16 <= frames; i += 16) {
        const bytes = usize(i) << 2;
        // prettier-ignore
        rotateTwiceSixteen(
          source + bytes, target.address(i, 16),
          first + bytes, firstEchoes + bytes,
          second + bytes, secondEchoes + bytes,
          sine, cosine,
        );
      }
    }
    const sines = gain.blockValues(frames, i < frames);
    for (; i < frames; i += 4) {
      const sine = sines.vectorAt(i);
      const cosine = cosineOf(sine);
      const input = loadVector(source, i);
      const firstEcho = loadVector(firstEchoes, i);
      const secondEcho = loadVector(secondEchoes, i);
      const between = mixed(sine, input, cosine, firstEcho);
      storeVector(first, i, toDelayLine(input, firstEcho, sine, cosine));
      storeVector(second, i, toDelayLine(between, secondEcho, sine, cosine));
      target.setVector(i, mixed(sine, between, cosine, secondEcho));
    }
    this.head = head + frames;
  }

  /** Call every 128th frame while what comes in may be dying away. */
  flushState(): void {
    const firstLine = this.firstLine;
    const secondLine = this.secondLine;
    for (let i = this.head - min(this.pastFrames, MAX_FRAMES); i < this.head; i += 4) {
      firstLine.setVector(i, flushDenormals(firstLine.vectorAt(i)));
      secondLine.setVector(i, flushDenormals(secondLine.vectorAt(i)));
    }
  }

  private rewind(): void {
    const pastFrames = this.pastFrames;
    this.firstLine.copy(0, this.firstLine, this.head - pastFrames, pastFrames);
    this.secondLine.copy(0, this.secondLine, this.head - pastFrames, pastFrames);
    this.head = pastFrames;
  }
}

/**
 * Rotates four vectors at constant offsets, since computing addresses costs as much as the
 * rotations.
 */
// @inline
function rotateTwiceSixteen(
  source: usize,
  target: usize,
  first: usize,
  firstEchoes: usize,
  second: usize,
  secondEchoes: usize,
  sine: v128,
  cosine: v128,
): void {
  let input = v128.load(source);
  let firstEcho = v128.load(firstEchoes);
  let secondEcho = v128.load(secondEchoes);
  let between = mixed(sine, input, cosine, firstEcho);
  v128.store(first, toDelayLine(input, firstEcho, sine, cosine));
  v128.store(second, toDelayLine(between, secondEcho, sine, cosine));
  v128.store(target, mixed(sine, between, cosine, secondEcho));

  input = v128.load(source, 16);
  firstEcho = v128.load(firstEchoes, 16);
  secondEcho = v128.load(secondEchoes, 16);
  between = mixed(sine, input, cosine, firstEcho);
  v128.store(first, toDelayLine(input, firstEcho, sine, cosine), 16);
  v128.store(second, toDelayLine(between, secondEcho, sine, cosine), 16);
  v128.store(target, mixed(sine, between, cosine, secondEcho), 16);

  input = v128.load(source, 32);
  firstEcho = v128.load(firstEchoes, 32);
  secondEcho = v128.load(secondEchoes, 32);
  between = mixed(sine, input, cosine, firstEcho);
  v128.store(first, toDelayLine(input, firstEcho, sine, cosine), 32);
  v128.store(second, toDelayLine(between, secondEcho, sine, cosine), 32);
  v128.store(target, mixed(sine, between, cosine, secondEcho), 32);

  input = v128.load(source, 48);
  firstEcho = v128.load(firstEchoes, 48);
  secondEcho = v128.load(secondEchoes, 48);
  between = mixed(sine, input, cosine, firstEcho);
  v128.store(first, toDelayLine(input, firstEcho, sine, cosine), 48);
  v128.store(second, toDelayLine(between, secondEcho, sine, cosine), 48);
  v128.store(target, mixed(sine, between, cosine, secondEcho), 48);
}
