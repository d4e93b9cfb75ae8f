import { Block, MAX_FRAMES } from '../../blocks/block';
import { exceeds } from '../../blocks/vector-f32';

export const SHELF_COUNT = 16;
/**
 * The distance between consecutive vectors of one shelf's output. The other shelves' outputs lie
 * between.
 */
export const OUTPUT_STRIDE_BYTES = 16 * SHELF_COUNT;
/** Every bank writes here. */
export const shelfOutputs = Block.create(SHELF_COUNT * MAX_FRAMES);

// Four shelves share a record of vectors: three for the bank's own use, then the coefficients.
// Fields are in bytes: an offset that is a constant costs nothing, while a computed one costs as
// much as the arithmetic.
export const FIRST_COEFFICIENT = 48;
export const COEFFICIENT_BYTES = 48;
/** The offset from a coefficient's target to its slope. Its value is target + slope · frames left. */
const TO_SLOPE = 16;
/** The offset from a coefficient's target to the one that the next glide will have. */
const TO_DESIGN = 32;

/** A slow glide updates its coefficients once in this many frames, at multiples of it on the clock. */
export const HOLD_FRAMES = 4;
/** A glide counts as slow if no such update changes a coefficient by more than this: −80 dB. */
const LARGEST_HELD_CHANGE: f32 = 1e-4;

/**
 * The coefficients of sixteen independent shelves, four to a vector, which glide in straight lines.
 * With so many, that is cheaper than the filters in blocks/, which fill their lanes with frames.
 *
 * Computing the coefficients for every frame doubles the cost. Only a fast glide needs that to be
 * free of zipper noise, and ordinary automation makes slow ones.
 */
export class ShelfBank {
  protected readonly records: Block;
  protected framesLeft: i32 = 0;
  protected isFast: bool = false;

  constructor(
    private readonly recordBytes: i32,
    private readonly glideFrames: i32,
  ) {
    this.records = Block.create((recordBytes * SHELF_COUNT) / 16);
  }

  /** Starts every shelf towards its design. */
  glide(): void {
    const framesLeft = f32x4.splat(f32(this.framesLeft));
    const perFrame = f32x4.splat(1 / f32(this.glideFrames));
    const limit = LARGEST_HELD_CHANGE / f32(HOLD_FRAMES);
    let fastLanes = i32x4.splat(0);
    for (let shelf = 0; shelf < SHELF_COUNT; shelf += 4) {
      const record = this.laneOf(shelf);
      const end = record + this.recordBytes;
      for (let field = record + FIRST_COEFFICIENT; field < end; field += COEFFICIENT_BYTES) {
        const present = glided(field, framesLeft);
        const target = v128.load(field, TO_DESIGN);
        const slope = f32x4.mul(f32x4.sub(present, target), perFrame);
        v128.store(field, target);
        v128.store(field, slope, TO_SLOPE);
        fastLanes = v128.or(fastLanes, exceeds(slope, limit));
      }
    }
    this.framesLeft = this.glideFrames;
    this.isFast = v128.any_true(fastLanes);
  }

  /** The frames left after the first hold of a run, which starts `pastHold` frames into that hold. */
  @inline protected framesLeftAfterHold(pastHold: i32): i32 {
    return this.framesLeft - (HOLD_FRAMES - pastHold);
  }

  /** Where a shelf's lane of the first field lies. */
  @inline protected laneOf(shelf: i32): usize {
    return this.records.address((shelf >> 2) * (this.recordBytes >> 2) + (shelf & 3), 1);
  }

  /** The address to which a coefficient's field offset is added, to reach its next target. */
  protected designOf(shelf: i32): usize {
    return this.laneOf(shelf) + TO_DESIGN;
  }
}

// @inline
export function glided(field: usize, framesLeft: v128): v128 {
  return f32x4.add(v128.load(field), f32x4.mul(v128.load(field, TO_SLOPE), framesLeft));
}

/** One lane of each of four vectors. The four columns of a matrix share their first shuffles. */
// @inline
export function column(a: v128, b: v128, c: v128, d: v128, lane: i32): v128 {
  const ab = lane < 2 ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cd = lane < 2 ? v128.shuffle<f32>(c, d, 0, 4, 1, 5) : v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  return lane & 1 ? v128.shuffle<f64>(ab, cd, 1, 3) : v128.shuffle<f64>(ab, cd, 0, 2);
}

// @inline
export function storeFour(address: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(address, a);
  v128.store(address, b, 16);
  v128.store(address, c, 32);
  v128.store(address, d, 48);
}

/** Turns four shelves of each frame into four frames of each shelf. */
// @inline
export function storeColumns(address: usize, a: v128, b: v128, c: v128, d: v128): void {
  storeFour(
    address,
    column(a, b, c, d, 0),
    column(a, b, c, d, 1),
    column(a, b, c, d, 2),
    column(a, b, c, d, 3),
  );
}
