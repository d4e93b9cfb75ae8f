// A module of its own: interleaved integers to floats and back, four frames at a time.
// In JavaScript, these two loops would take longer than most effects.
import { loadVector, storeVector } from './blocks/vector-f32';

export const BUFFER_FRAMES: i32 = 8192;
/** Four frames are at most two vectors of bytes. */
export const BYTES: usize = memory.data(8 * BUFFER_FRAMES, 16);
/** The left channel's samples, then the right's. */
export const SAMPLES: usize = memory.data(8 * BUFFER_FRAMES, 16);
/**
 * Four swizzles, which the loader works out for a layout: the left channel's for the first vector of
 * bytes and for the second, then the right channel's.
 */
export const SWIZZLES: usize = memory.data(64, 16);

const FULL_SCALE_24: f32 = 8388608;

// @inline
function swizzled(source: v128, channel: i32, half: i32): v128 {
  return i8x16.swizzle(source, v128.load(SWIZZLES + 32 * channel + 16 * half));
}

/** The swizzles must put each sample in the top of a lane. */
export function toFloats(frames: i32, frameBytes: i32): void {
  const scale = f32x4.splat(1 / 2147483648.0);
  for (let channel = 0; channel < 2; channel++) {
    for (let frame = 0, at = BYTES; frame < frames; frame += 4, at += 4 * frameBytes) {
      const words = v128.or(
        swizzled(v128.load(at), channel, 0),
        swizzled(v128.load(at, 16), channel, 1),
      );
      const samples = f32x4.mul(f32x4.convert_i32x4_s(words), scale);
      storeVector(SAMPLES, channel * BUFFER_FRAMES + frame, samples);
    }
  }
}

/** Returns the peak before clipping. The samples must be padded with zeros to a whole vector. */
export function to24Bits(frames: i32, frameBytes: i32, gain: f32): f32 {
  const gains = f32x4.splat(gain);
  let peaks = f32x4.splat(0);
  for (let frame = 0, at = BYTES; frame < frames; frame += 4, at += 4 * frameBytes) {
    const left = f32x4.mul(loadVector(SAMPLES, frame), gains);
    const right = f32x4.mul(loadVector(SAMPLES, BUFFER_FRAMES + frame), gains);
    peaks = f32x4.pmax(f32x4.pmax(peaks, f32x4.abs(left)), f32x4.abs(right));
    const leftWords = roundedWords(left);
    const rightWords = roundedWords(right);
    v128.store(at, v128.or(swizzled(leftWords, 0, 0), swizzled(rightWords, 1, 0)));
    v128.store(at, v128.or(swizzled(leftWords, 0, 1), swizzled(rightWords, 1, 1)), 16);
  }
  const front = max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1));
  return max(front, max(f32x4.extract_lane(peaks, 2), f32x4.extract_lane(peaks, 3)));
}

/** Clipped, with halves rounded up, in the top 24 bits of each lane. */
// @inline
function roundedWords(samples: v128): v128 {
  const fullScale = f32x4.splat(FULL_SCALE_24);
  const scaled = f32x4.mul(samples, fullScale);
  const held = f32x4.pmax(
    f32x4.pmin(scaled, f32x4.splat(FULL_SCALE_24 - 1)),
    f32x4.splat(-FULL_SCALE_24),
  );
  // Truncating is slow in some engines. Adding 2²³ leaves a whole number's magnitude in the low bits.
  const whole = f32x4.floor(held);
  const size = i32x4.sub(f32x4.add(f32x4.abs(whole), fullScale), fullScale);
  // These two masks are −1 in the lanes where they are true.
  const isNegative = i32x4.shr_s(whole, 31);
  const roundsUp = f32x4.ge(f32x4.sub(held, whole), f32x4.splat(0.5));
  const steps = i32x4.sub(v128.xor(size, isNegative), i32x4.add(isNegative, roundsUp));
  return i32x4.shl(steps, 8);
}
