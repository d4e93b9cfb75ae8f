import { Block, Stereo } from '../../../blocks/block';
import { deinterleave, interleave } from '../../../blocks/interleave';
import { Ramp } from '../../../blocks/ramp';

/** Room before a stream's first sample, for the history of the filter that reads it. */
const HISTORY_SAMPLES = 192;
/** Filters work on eight samples at once, and so run past the end. */
export const SAMPLES_AT_ONCE = 8;
/** A left and a right value. */
export const SAMPLE_BYTES = 8;

/** Interleaved stereo at any rate, so that a vector holds two samples of both channels. */
@final
export class Stream {
  /** `capacity` must allow for the overrun. */
  static create(capacity: i32): Stream {
    return changetype<Stream>(Block.create(2 * (HISTORY_SAMPLES + capacity)));
  }

  /** Where `count` samples from `index` start. Negative indices are history. */
  @inline address(index: i32, count: i32): usize {
    return changetype<Block>(this).address(2 * (HISTORY_SAMPLES + index), 2 * count);
  }

  /** Fills itself with `frames` of `source` from `start`. */
  interleave(source: Stereo, start: i32, frames: i32): void {
    interleave(source, start, changetype<Block>(this), HISTORY_SAMPLES, frames);
  }

  /** Writes its first `frames` to `target` from `start`. */
  deinterleave(target: Stereo, start: i32, frames: i32): void {
    deinterleave(changetype<Block>(this), HISTORY_SAMPLES, target, start, frames);
  }

  clear(start: i32, count: i32): void {
    memory.fill(this.address(start, count), 0, count * SAMPLE_BYTES);
  }

  /** The largest size among `count` samples from `start`, and perhaps up to seven after. */
  peak(start: i32, count: i32): f32 {
    let peaks = f32x4.splat(0);
    for (let i = 0; i < count; i += SAMPLES_AT_ONCE) {
      const at = this.address(start + i, SAMPLES_AT_ONCE);
      const early = largerSize(v128.load(at), v128.load(at, 16));
      const late = largerSize(v128.load(at, 32), v128.load(at, 48));
      peaks = i32x4.max_s(peaks, i32x4.max_s(early, late));
    }
    peaks = i32x4.max_s(peaks, v128.shuffle<f64>(peaks, peaks, 1, 0));
    return max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1));
  }

  /** Takes a share of each sample away, and writes it to `target`. Both are at the host's rate. */
  moveShare(target: Stream, share: Ramp, start: i32, frames: i32): void {
    for (let i = 0; i < frames; i++) {
      const sample = this.at(i);
      const part = f32x4.mul(sample, f32x4.splat(f32(share.at(start + i))));
      target.set(i, part);
      this.set(i, f32x4.sub(sample, part));
    }
  }

  add(source: Stream, count: i32): void {
    for (let i = 0; i < count; i++) this.set(i, f32x4.add(this.at(i), source.at(i)));
  }

  /** One sample, in both halves of a vector. */
  @inline at(index: i32): v128 {
    return v128.load64_splat(this.address(index, 1));
  }

  @inline set(index: i32, sample: v128): void {
    v128.store64_lane(this.address(index, 1), sample, 0);
  }
}

// @inline
function largerSize(a: v128, b: v128): v128 {
  return i32x4.max_s(f32x4.abs(a), f32x4.abs(b));
}

/** The last samples that a filter read. Keeping them here lets all instances share their streams. */
@final
export class FilterHistory {
  private readonly saved: Block;
  private readonly length: i32;

  constructor(samples: i32) {
    const length = (samples + 1) & ~1;
    this.saved = Block.create(2 * length);
    this.length = length;
  }

  /** Puts the saved samples before the start of `stream`. */
  @inline restore(stream: Stream): void {
    const length = this.length;
    copySamples(stream.address(-length, length), this.saved.address(0, 2 * length), length);
  }

  /** Saves the samples before `end`. */
  @inline save(stream: Stream, end: i32): void {
    const length = this.length;
    copySamples(this.saved.address(0, 2 * length), stream.address(end - length, length), length);
  }

  clear(): void {
    this.saved.clear();
  }
}

function copySamples(to: usize, from: usize, count: i32): void {
  for (let i = 0; i < count * SAMPLE_BYTES; i += 16) v128.store(to + i, v128.load(from + i));
}
