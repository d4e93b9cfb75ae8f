import { Block } from '../../blocks/block';
import { OUTPUT_STRIDE_BYTES, shelfOutputs } from './shelf-bank';
import { TrebleShelves } from './treble-shelves';
import { fadeBetween, multiplyAdd, loadVector, storeVector } from '../../blocks/vector-f32';
import { Ramp } from '../../blocks/ramp';
import { cosineOf } from '../../blocks/delay/allpass';
import { DelayLine } from '../../blocks/delay/delay-line';
import { Tap, TapFader } from '../../blocks/delay/delay-tap';

export const ALLPASS_COUNT = 6;
/** The all-passes' delays, and then the plain one. */
export const DELAY_COUNT = ALLPASS_COUNT + 1;

const fadingGains = Block.create(4 * DELAY_COUNT);

/**
 * A delay and six all-passes in series, with a shelf after every delay (Dahl and Jot 2000, Figs. 3
 * and 4). The input joins after the plain delay. The output is a sum of taps: one there, and one
 * after each all-pass.
 *
 * The all-passes are normalised lattices, as in `Allpass`, so that moving g cannot add energy.
 */
@final
export class AbsorbentChain {
  /** Where each delay is read. `moveTo` on these taps sets the lengths. */
  readonly delays: StaticArray<Tap> = new StaticArray<Tap>(DELAY_COUNT);
  /** The last all-pass's output, which the caller feeds back. */
  readonly end: Block = Block.create();
  /** Each gain is repeated four times, to fill a vector. */
  private readonly tapGains: Block = Block.create(4 * DELAY_COUNT);
  private readonly formerTapGains: Block = Block.create(4 * DELAY_COUNT);

  /** The chain uses one of `shelves` for each delay, starting from `firstShelf`. */
  constructor(
    maxDelayFrames: StaticArray<i32>,
    private readonly fader: TapFader,
    private readonly shelves: TrebleShelves,
    readonly firstShelf: i32,
  ) {
    for (let i = 0; i < DELAY_COUNT; i++) {
      this.delays[i] = new Tap(new DelayLine(maxDelayFrames[i]), fader);
    }
  }

  /** The gains fade together with the lengths, so set every gain whenever the lengths change. */
  moveTapGain(tap: i32, gain: f64): void {
    this.formerTapGains.setVector(4 * tap, this.tapGains.vectorAt(4 * tap));
    this.tapGains.setVector(4 * tap, f32x4.splat(f32(gain)));
  }

  /** The plain delay's line. */
  @inline get feedback(): DelayLine {
    return this.delays[ALLPASS_COUNT].line;
  }

  /** Points the shelves at `count` frames from `start`. No delay may be shorter than `count`. */
  readDelays(start: i32, count: i32): void {
    const fading = this.fader.share.moving;
    for (let i = 0; i < DELAY_COUNT; i++) {
      const tap = this.delays[i];
      const source = fading
        ? tap.beforeWrite(start, count)
        : tap.line.addressAgo(tap.delayFrames, count);
      this.shelves.setSource(this.firstShelf + i, source);
    }
  }

  /** Call once the shelves have run. The signal stays in a register from end to end. */
  process(input: usize, inputGain: Ramp, gain: Ramp, output: Block, start: i32, count: i32): void {
    let echoes = shelfOutputs.address(4 * this.firstShelf, 4 * DELAY_COUNT);
    const fading = this.fader.share.moving;
    const tapGains = (fading ? fadingGains : this.tapGains).address(0, 4 * DELAY_COUNT);
    const end = this.end;
    const line0 = this.headOf(0, count);
    const line1 = this.headOf(1, count);
    const line2 = this.headOf(2, count);
    const line3 = this.headOf(3, count);
    const line4 = this.headOf(4, count);
    const line5 = this.headOf(5, count);
    // Decay automation moves only the input gain, and so skips the square root of the cosine.
    const gainMoves = gain.moving;
    const moving = inputGain.moving || gainMoves || fading;
    const levels = inputGain.blockValues(start + count, moving);
    const sines = gain.blockValues(start + count, gainMoves);
    let level = f32x4.splat(f32(inputGain.target));
    let sin = f32x4.splat(f32(gain.target));
    let cos = cosineOf(sin);
    for (let i = 0; i < count; i += 4) {
      if (moving) {
        level = levels.vectorAt(start + i);
        if (gainMoves) {
          sin = sines.vectorAt(start + i);
          cos = cosineOf(sin);
        }
        if (fading) this.fadeTapGains(start + i);
      }
      let x = multiplyAdd(
        loadVector(input, start + i),
        level,
        v128.load(echoes, 16 * ALLPASS_COUNT),
      );
      let sum = f32x4.mul(x, v128.load(tapGains));
      x = rotate(x, v128.load(echoes), sin, cos, line0, i);
      sum = multiplyAdd(x, v128.load(tapGains, 16), sum);
      x = rotate(x, v128.load(echoes, 16), sin, cos, line1, i);
      sum = multiplyAdd(x, v128.load(tapGains, 32), sum);
      x = rotate(x, v128.load(echoes, 32), sin, cos, line2, i);
      sum = multiplyAdd(x, v128.load(tapGains, 48), sum);
      x = rotate(x, v128.load(echoes, 48), sin, cos, line3, i);
      sum = multiplyAdd(x, v128.load(tapGains, 64), sum);
      x = rotate(x, v128.load(echoes, 64), sin, cos, line4, i);
      sum = multiplyAdd(x, v128.load(tapGains, 80), sum);
      x = rotate(x, v128.load(echoes, 80), sin, cos, line5, i);
      output.setVector(start + i, multiplyAdd(x, v128.load(tapGains, 96), sum));
      end.setVector(i, x);
      echoes += OUTPUT_STRIDE_BYTES;
    }
    for (let i = 0; i < ALLPASS_COUNT; i++) this.delays[i].line.commit(count);
  }

  clear(): void {
    for (let i = 0; i < DELAY_COUNT; i++) this.delays[i].line.clear();
  }

  flushState(): void {
    for (let i = 0; i < DELAY_COUNT; i++) this.delays[i].line.flushState();
  }

  @inline private fadeTapGains(frame: i32): void {
    const share = this.fader.share.vectorAt(frame);
    for (let i = 0; i < 4 * DELAY_COUNT; i += 4) {
      fadingGains.setVector(
        i,
        fadeBetween(this.formerTapGains.vectorAt(i), this.tapGains.vectorAt(i), share),
      );
    }
  }

  @inline private headOf(delay: i32, count: i32): usize {
    return this.delays[delay].line.headAddress(count);
  }
}

/** Feeds the ends of two chains back to both, through the unitary matrix [[1, 1], [1, −1]] / √2. */
export function feedBack(first: AbsorbentChain, second: AbsorbentChain, count: i32): void {
  const firstEnd = first.end;
  const secondEnd = second.end;
  const sums = first.feedback.headAddress(count);
  const differences = second.feedback.headAddress(count);
  const scale = f32x4.splat(f32(Math.SQRT1_2));
  for (let i = 0; i < count; i += 4) {
    const a = f32x4.mul(firstEnd.vectorAt(i), scale);
    const b = f32x4.mul(secondEnd.vectorAt(i), scale);
    storeVector(sums, i, f32x4.add(a, b));
    storeVector(differences, i, f32x4.sub(a, b));
  }
  first.feedback.commit(count);
  second.feedback.commit(count);
}

/** One lattice: stores what enters its delay, and returns what leaves the all-pass. */
// @inline
function rotate(input: v128, echo: v128, sin: v128, cos: v128, line: usize, frame: i32): v128 {
  storeVector(line, frame, f32x4.sub(f32x4.mul(cos, input), f32x4.mul(sin, echo)));
  return multiplyAdd(sin, input, f32x4.mul(cos, echo));
}
