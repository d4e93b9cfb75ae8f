import { Block, MAX_FRAMES } from './block';
import { withoutTraces } from './delay-line';
import { quadAt } from './tap';

export const SHELF_COUNT = 16;

// A table of coefficients has three rows, each with a column for every shelf.
/** The gain at Nyquist. */
const HIGH = 0;
/** Half of what the gain at DC has more. */
const HALF_STEP = SHELF_COUNT;
/** The share of its distance from the input that the state covers in a frame. */
const PACE = 2 * SHELF_COUNT;
const TABLE_SIZE = 3 * SHELF_COUNT;

const outputs = Block.create(SHELF_COUNT * MAX_FRAMES);
const silence = Block.create();

/**
 * Sixteen independent first-order shelves, four to a vector. Each reads samples at an address.
 *
 * A shelf is a gain plus a bilinear low-pass. Those parts glide in straight lines, so that on the way
 * its gain stays between the gains it has at the two ends, and a loop that holds it stays stable.
 */
@final
export class ShelfBank {
  private readonly sources: StaticArray<usize> = new StaticArray<usize>(SHELF_COUNT);
  private readonly states: Block = Block.create(SHELF_COUNT);
  private readonly wanted: Block = Block.create(TABLE_SIZE);
  // coefficient = target + slope · framesLeft, which does not depend on how a block is split.
  private readonly targets: Block = Block.create(TABLE_SIZE);
  private readonly slopes: Block = Block.create(TABLE_SIZE);
  private framesLeft: i32 = 0;

  constructor(private readonly glideFrames: i32) {
    for (let i = 0; i < SHELF_COUNT; i++) this.sources[i] = silence.address(0, MAX_FRAMES);
  }

  /** Takes effect with `glide`. `warpedCorner` is tan(π · corner / rate). */
  design(shelf: i32, lowGain: f64, highGain: f64, warpedCorner: f64): void {
    this.wanted.set(HIGH + shelf, f32(highGain));
    this.wanted.set(HALF_STEP + shelf, f32((lowGain - highGain) / 2));
    this.wanted.set(PACE + shelf, f32((2 * warpedCorner) / (1 + warpedCorner)));
  }

  /** Starts every shelf towards its design. */
  glide(): void {
    const framesLeft = f32x4.splat(f32(this.framesLeft));
    const perFrame = f32x4.splat(1 / f32(this.glideFrames));
    for (let i = 0; i < TABLE_SIZE; i += 4) {
      const present = along(this.targets.quad(i), this.slopes.quad(i), framesLeft);
      this.slopes.setQuad(i, f32x4.mul(f32x4.sub(present, this.wanted.quad(i)), perFrame));
      this.targets.setQuad(i, this.wanted.quad(i));
    }
    this.framesLeft = this.glideFrames;
  }

  /** Ends the glide, and starts from silence. */
  reset(): void {
    this.framesLeft = 0;
    this.states.clear();
  }

  tidy(): void {
    const states = this.states;
    for (let i = 0; i < SHELF_COUNT; i += 4) states.setQuad(i, withoutTraces(states.quad(i)));
  }

  @inline setSource(shelf: i32, address: usize): void {
    this.sources[shelf] = address;
  }

  /** Four frames of a shelf's output. It lasts until any bank runs again. */
  @inline quad(shelf: i32, frame: i32): v128 {
    return outputs.quad(outputIndex(shelf, frame));
  }

  process(frames: i32): void {
    if (this.framesLeft > 0) this.run(frames, true);
    else this.run(frames, false);
    this.framesLeft = max(this.framesLeft - frames, 0);
  }

  /** The vectors take turns, so that none waits for its own recursion. */
  @inline private run(frames: i32, gliding: bool): void {
    const sources = this.sources;
    const states = this.states;
    const targets = this.targets;
    const slopes = this.slopes;
    const target = outputs;
    for (let frame = 0; frame < frames; frame += 4) {
      const framesLeft = this.framesLeft - frame;
      for (let shelf = 0; shelf < SHELF_COUNT; shelf += 4) {
        // Turns four frames of each shelf into four shelves of each frame.
        const a = quadAt(sources[shelf], frame);
        const b = quadAt(sources[shelf + 1], frame);
        const c = quadAt(sources[shelf + 2], frame);
        const d = quadAt(sources[shelf + 3], frame);
        const x0 = column(a, b, c, d, 0);
        const x1 = column(a, b, c, d, 1);
        const x2 = column(a, b, c, d, 2);
        const x3 = column(a, b, c, d, 3);

        const s0 = states.quad(shelf);
        const s1 = nextState(x0, s0, targets, slopes, shelf, framesLeft - 1, gliding);
        const s2 = nextState(x1, s1, targets, slopes, shelf, framesLeft - 2, gliding);
        const s3 = nextState(x2, s2, targets, slopes, shelf, framesLeft - 3, gliding);
        const s4 = nextState(x3, s3, targets, slopes, shelf, framesLeft - 4, gliding);
        const y0 = shelved(x0, s0, s1, targets, slopes, shelf, framesLeft - 1, gliding);
        const y1 = shelved(x1, s1, s2, targets, slopes, shelf, framesLeft - 2, gliding);
        const y2 = shelved(x2, s2, s3, targets, slopes, shelf, framesLeft - 3, gliding);
        const y3 = shelved(x3, s3, s4, targets, slopes, shelf, framesLeft - 4, gliding);

        target.setQuad(outputIndex(shelf, frame), column(y0, y1, y2, y3, 0));
        target.setQuad(outputIndex(shelf + 1, frame), column(y0, y1, y2, y3, 1));
        target.setQuad(outputIndex(shelf + 2, frame), column(y0, y1, y2, y3, 2));
        target.setQuad(outputIndex(shelf + 3, frame), column(y0, y1, y2, y3, 3));
        const count = frames - frame;
        if (count >= 4) states.setQuad(shelf, s4);
        else states.setQuad(shelf, count == 3 ? s3 : count == 2 ? s2 : s1);
      }
    }
  }
}

/** The same four frames of all shelves lie side by side, as they are written and read. */
// @inline
function outputIndex(shelf: i32, frame: i32): i32 {
  return frame * SHELF_COUNT + 4 * shelf;
}

/** One lane of each of four vectors. The four columns of a matrix share their first shuffles. */
// @inline
function column(a: v128, b: v128, c: v128, d: v128, lane: i32): v128 {
  const ab = lane < 2 ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cd = lane < 2 ? v128.shuffle<f32>(c, d, 0, 4, 1, 5) : v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  return lane & 1 ? v128.shuffle<f64>(ab, cd, 1, 3) : v128.shuffle<f64>(ab, cd, 0, 2);
}

// @inline
function along(target: v128, slope: v128, framesLeft: v128): v128 {
  return f32x4.add(target, f32x4.mul(slope, framesLeft));
}

// @inline
function coefficient(targets: Block, slopes: Block, index: i32, left: i32, gliding: bool): v128 {
  if (!gliding) return targets.quad(index);
  return along(targets.quad(index), slopes.quad(index), f32x4.splat(f32(max(left, 0))));
}

// @inline
function nextState(
  x: v128,
  state: v128,
  targets: Block,
  slopes: Block,
  shelf: i32,
  left: i32,
  gliding: bool,
): v128 {
  const pace = coefficient(targets, slopes, PACE + shelf, left, gliding);
  return f32x4.add(state, f32x4.mul(pace, f32x4.sub(x, state)));
}

// @inline
function shelved(
  x: v128,
  before: v128,
  after: v128,
  targets: Block,
  slopes: Block,
  shelf: i32,
  left: i32,
  gliding: bool,
): v128 {
  const high = coefficient(targets, slopes, HIGH + shelf, left, gliding);
  const halfStep = coefficient(targets, slopes, HALF_STEP + shelf, left, gliding);
  return f32x4.add(f32x4.mul(high, x), f32x4.mul(halfStep, f32x4.add(before, after)));
}
