import { Block } from '../block';
import { quadAt, setQuadAt } from '../quad';
import { Ramp } from '../ramp';
import { DelayLine } from './delay-line';
import { Tap, TapFader } from './tap';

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

  @inline process(block: Block, gain: Ramp, frames: i32): void {
    this.processInto(block.address(0, frames), block, gain, frames);
  }

  /** Leaves `source` as it is, and writes to an address, such as the head of the next line. */
  processInto(target: usize, source: Block, gain: Ramp, frames: i32): void {
    const runFrames = this.tap.shortestFrames & ~3;
    for (let start = 0; start < frames; start += runFrames) {
      const count = min(runFrames, frames - start);
      turnLattice(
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

/** Rotates `count` frames from `start` of `source` with those at `delayed`, into `target` and the line. */
export function turnLattice(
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
    for (let i = 0; i < count; i += 4) {
      const sine = gain.quad(start + i);
      turnQuad(quadAt(input, i), quadAt(delayed, i), sine, cosineOf(sine), output, stored, i);
    }
  } else {
    const sine = f32x4.splat(f32(gain.target));
    const cosine = cosineOf(sine);
    for (let i = 0; i < count; i += 4) {
      turnQuad(quadAt(input, i), quadAt(delayed, i), sine, cosine, output, stored, i);
    }
  }
  line.commit(count);
}

// @inline
export function cosineOf(sine: v128): v128 {
  return f32x4.sqrt(f32x4.sub(f32x4.splat(1), f32x4.mul(sine, sine)));
}

// @inline
function turnQuad(
  input: v128,
  echo: v128,
  sine: v128,
  cosine: v128,
  output: usize,
  stored: usize,
  i: i32,
): void {
  setQuadAt(stored, i, f32x4.sub(f32x4.mul(cosine, input), f32x4.mul(sine, echo)));
  setQuadAt(output, i, f32x4.add(f32x4.mul(sine, input), f32x4.mul(cosine, echo)));
}
