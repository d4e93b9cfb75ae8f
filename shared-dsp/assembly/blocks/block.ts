import { OBJECT, TOTAL_OVERHEAD } from 'rt/common';

/** The most frames that one call processes. */
export const MAX_FRAMES = 128;

/**
 * A buffer of f32 samples. Vector loops round their length up to a whole vector, so a block has room
 * for that overrun, and the samples past `frames` are undefined. The checked build tests every access.
 */
@final
export class Block {
  static create(capacity: i32 = MAX_FRAMES): Block {
    const bytes = usize(capacity + 4) << 2;
    const pointer = __new(bytes, idof<Block>());
    memory.fill(pointer, 0, bytes);
    return changetype<Block>(pointer);
  }

  @inline at(index: i32): f32 {
    return load<f32>(this.address(index, 1));
  }

  @inline set(index: i32, value: f32): void {
    store<f32>(this.address(index, 1), value);
  }

  /** Four samples from `index`, which need not be aligned. */
  @inline vectorAt(index: i32): v128 {
    return v128.load(this.address(index, 4));
  }

  @inline setVector(index: i32, value: v128): void {
    v128.store(this.address(index, 4), value);
  }

  /** Where `count` samples from `index` start, for loops that walk a pointer. */
  @inline address(index: i32, count: i32): usize {
    if (!ASC_NO_ASSERT) assert(index >= 0 && usize(index + count) << 2 <= this.bytes);
    return changetype<usize>(this) + (usize(index) << 2);
  }

  clear(): void {
    memory.fill(changetype<usize>(this), 0, this.bytes);
  }

  @inline copy(index: i32, source: Block, sourceIndex: i32, frames: i32): void {
    for (let i = 0; i < frames; i += 4) this.setVector(index + i, source.vectorAt(sourceIndex + i));
  }

  @inline private get bytes(): usize {
    return changetype<OBJECT>(changetype<usize>(this) - TOTAL_OVERHEAD).rtSize;
  }
}

@final
export class Stereo {
  readonly left: Block = Block.create();
  readonly right: Block = Block.create();
}
