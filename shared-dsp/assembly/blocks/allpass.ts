import { Block } from './block';
import { DelayLine } from './delay-line';
import { Ramp } from './ramp';
import { quadAt, Tap, TapFader } from './tap';

/**
 * The lattice all-pass (g + z⁻ᴹ) / (1 + g·z⁻ᴹ), for M of 4 or more.
 *
 * It is the normalised lattice, a plain rotation, so that moving g cannot pump energy into a loop.
 * Its line therefore holds √(1 − g²) times what the two-multiplier lattice stores.
 */
@final
export class Allpass {
  readonly line: DelayLine;
  /** Its `moveTo` sets M, which starts at the maximum. */
  readonly tap: Tap;

  constructor(maxDelayFrames: i32, fader: TapFader | null = null) {
    const line = new DelayLine(maxDelayFrames);
    this.line = line;
    this.tap = new Tap(line, fader);
    this.tap.moveTo(maxDelayFrames);
  }

  process(block: Block, gain: Ramp, frames: i32): void {
    const runFrames = this.tap.shortestFrames & ~3;
    for (let start = 0; start < frames; start += runFrames) {
      const count = min(runFrames, frames - start);
      turnLattice(block, start, count, this.tap.beforeWrite(start, count), this.line, gain);
    }
  }
}

/** Rotates `count` frames of `block` with those at `delayed`, into the block and the line. */
export function turnLattice(
  block: Block,
  start: i32,
  count: i32,
  delayed: usize,
  line: DelayLine,
  gain: Ramp,
): void {
  const signal = block.address(start, count);
  const stored = line.samples.address(line.head, count);
  if (gain.moving) {
    for (let i = 0; i < count; i += 4) {
      const sine = gain.quad(start + i);
      turnQuad(signal, delayed, stored, i, sine, cosineOf(sine));
    }
  } else {
    const sine = f32x4.splat(f32(gain.target));
    const cosine = cosineOf(sine);
    for (let i = 0; i < count; i += 4) turnQuad(signal, delayed, stored, i, sine, cosine);
  }
  line.commit(count);
}

// @inline
function cosineOf(sine: v128): v128 {
  return f32x4.sqrt(f32x4.sub(f32x4.splat(1), f32x4.mul(sine, sine)));
}

// @inline
function turnQuad(
  signal: usize,
  delayed: usize,
  stored: usize,
  i: i32,
  sin: v128,
  cos: v128,
): void {
  const input = quadAt(signal, i);
  const echo = quadAt(delayed, i);
  const offset = usize(i) << 2;
  v128.store(stored + offset, f32x4.sub(f32x4.mul(cos, input), f32x4.mul(sin, echo)));
  v128.store(signal + offset, f32x4.add(f32x4.mul(sin, input), f32x4.mul(cos, echo)));
}
