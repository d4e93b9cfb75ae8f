import { Block } from '../block';
import { mixed, loadVector, storeVector } from '../vector-f32';
import { Ramp } from '../ramp';
import { DelayLine } from './delay-line';
import { Tap, TapFader } from './delay-tap';

/**
 * The lattice all-pass (g + z⁻ᴹ) / (1 + g·z⁻ᴹ), for M of 4 or more.
 *
 * This is the normalised lattice, a plain rotation, so that moving g cannot pump energy into a loop.
 * The delay line therefore holds √(1 − g²) times what the two-multiplier lattice stores.
 */
@final
export class Allpass {
  readonly line: DelayLine;
  /** `tap.moveTo` sets M, which starts at the maximum. */
  readonly tap: Tap;

  constructor(maxDelayFrames: i32, fader: TapFader | null = null) {
    const line = new DelayLine(maxDelayFrames);
    this.line = line;
    this.tap = new Tap(line, fader);
    this.tap.moveTo(maxDelayFrames);
  }

  @inline process(block: Block, gain: Ramp, frames: i32): void {
    this.processInto(block.address(0, frames), block, gain, frames);
  }

  /** Leaves `source` as it is, and writes to an address, such as the head of the next line. */
  processInto(target: usize, source: Block, gain: Ramp, frames: i32): void {
    const runFrames = this.tap.shortestFrames & ~3;
    for (let start = 0; start < frames; start += runFrames) {
      const count = min(runFrames, frames - start);
      rotateLattice(
        target,
        source,
        start,
        count,
        this.tap.beforeWrite(start, count),
        this.line,
        gain,
      );
    }
  }
}

/**
 * Rotates `count` frames from `start` of `source` with those at `delayed`, into `target` and the
 * line.
 */
export function rotateLattice(
  target: usize,
  source: Block,
  start: i32,
  count: i32,
  delayed: usize,
  line: DelayLine,
  gain: Ramp,
): void {
  const input = source.address(start, count);
  const output = target + (usize(start) << 2);
  const stored = line.headAddress(count);
  if (gain.moving) {
    const sines = gain.blockValues(start + count);
    for (let i = 0; i < count; i += 4) {
      const sine = sines.vectorAt(start + i);
      rotateVector(
        loadVector(input, i),
        loadVector(delayed, i),
        sine,
        cosineOf(sine),
        output,
        stored,
        i,
      );
    }
  } else {
    const sine = f32x4.splat(f32(gain.target));
    const cosine = cosineOf(sine);
    let i = 0;
    for (; i + 16 <= count; i += 16) {
      const bytes = usize(i) << 2;
      rotateSixteen(input + bytes, delayed + bytes, sine, cosine, output + bytes, stored + bytes);
    }
    for (; i < count; i += 4) {
      rotateVector(loadVector(input, i), loadVector(delayed, i), sine, cosine, output, stored, i);
    }
  }
  line.commit(count);
}

// @inline
export function cosineOf(sine: v128): v128 {
  // Rounding can take a sine that glides from 1 a little beyond it.
  return f32x4.sqrt(f32x4.abs(f32x4.sub(f32x4.splat(1), f32x4.mul(sine, sine))));
}

// @inline
function rotateVector(
  input: v128,
  echo: v128,
  sine: v128,
  cosine: v128,
  output: usize,
  stored: usize,
  i: i32,
): void {
  storeVector(stored, i, toDelayLine(input, echo, sine, cosine));
  storeVector(output, i, mixed(sine, input, cosine, echo));
}

/**
 * Rotates four vectors at constant offsets, since computing addresses costs as much as the
 * rotation.
 */
// @inline
function rotateSixteen(
  input: usize,
  echoes: usize,
  sine: v128,
  cosine: v128,
  output: usize,
  stored: usize,
): void {
  let x = v128.load(input);
  let echo = v128.load(echoes);
  v128.store(stored, toDelayLine(x, echo, sine, cosine));
  v128.store(output, mixed(sine, x, cosine, echo));
  x = v128.load(input, 16);
  echo = v128.load(echoes, 16);
  v128.store(stored, toDelayLine(x, echo, sine, cosine), 16);
  v128.store(output, mixed(sine, x, cosine, echo), 16);
  x = v128.load(input, 32);
  echo = v128.load(echoes, 32);
  v128.store(stored, toDelayLine(x, echo, sine, cosine), 32);
  v128.store(output, mixed(sine, x, cosine, echo), 32);
  x = v128.load(input, 48);
  echo = v128.load(echoes, 48);
  v128.store(stored, toDelayLine(x, echo, sine, cosine), 48);
  v128.store(output, mixed(sine, x, cosine, echo), 48);
}

/** The output of the rotation that enters the delay line. */
// @inline
export function toDelayLine(input: v128, echo: v128, sine: v128, cosine: v128): v128 {
  return f32x4.sub(f32x4.mul(cosine, input), f32x4.mul(sine, echo));
}
