// FIR resamplers for streams. Each keeps eight sums in registers, so that one load of a coefficient
// serves eight products.
import { Block } from '../../../blocks/block';
import { mixed, multiplyAdd } from '../../../blocks/vector-f32';
import { FilterHistory, SAMPLE_BYTES, SAMPLES_AT_ONCE, Stream } from './stream';

// @inline
function twoTaps(early: f64, late: f64): v128 {
  return f32x4(f32(early), f32(early), f32(late), f32(late));
}

// @inline
function dot(a: v128, b: v128, c: v128, d: v128, w: v128, x: v128, y: v128, z: v128): v128 {
  return f32x4.add(mixed(a, w, b, x), mixed(c, y, d, z));
}

/** One pair of phases of a filter so short that its taps and its inputs all stay in registers. */
function interpolateFromFour(taps: usize, from: usize, to: usize, stride: usize, count: i32): void {
  const a = v128.load(taps);
  const b = v128.load(taps, 16);
  const c = v128.load(taps, 32);
  const d = v128.load(taps, 48);
  let w = v128.load64_splat(from);
  let x = v128.load64_splat(from, 8);
  let y = v128.load64_splat(from, 16);
  for (const end = from + count * SAMPLE_BYTES; from < end; from += 4 * SAMPLE_BYTES) {
    const z = v128.load64_splat(from, 24);
    v128.store(to, dot(a, b, c, d, w, x, y, z));
    w = v128.load64_splat(from, 32);
    v128.store((to += stride), dot(a, b, c, d, x, y, z, w));
    x = v128.load64_splat(from, 40);
    v128.store((to += stride), dot(a, b, c, d, y, z, w, x));
    y = v128.load64_splat(from, 48);
    v128.store((to += stride), dot(a, b, c, d, z, w, x, y));
    to += stride;
  }
}

/** Raises the rate by a whole factor, which may be 1. */
@final
export class Interpolator {
  /** For each pair of phases, a vector per input sample, oldest first. */
  private readonly taps: Block;
  private readonly span: i32;
  private readonly history: FilterHistory;

  /** `response` is the impulse response at the high rate, a multiple of `factor` long. */
  constructor(
    private readonly factor: i32,
    response: StaticArray<f64>,
  ) {
    const span = response.length / factor;
    const taps = Block.create(2 * span * (factor + 1));
    for (let phase = 0; phase < factor; phase += 2) {
      for (let i = 0; i < span; i++) {
        const at = (span - 1 - i) * factor + phase;
        const next = phase + 1 < factor ? response[at + 1] : 0;
        taps.setVector(2 * phase * span + 4 * i, twoTaps(response[at], next));
      }
    }
    this.taps = taps;
    this.span = span;
    this.history = new FilterHistory(span - 1);
  }

  clear(): void {
    this.history.clear();
  }

  /** Turns `count` samples of `source` into `factor` times as many in `target`. */
  process(source: Stream, target: Stream, count: i32): void {
    this.history.restore(source);
    this.interpolate(source, target, count);
    this.history.save(source, count);
  }

  /** The same, for a source whose history the caller keeps. */
  interpolate(source: Stream, target: Stream, count: i32): void {
    const factor = this.factor;
    const span = this.span;
    const stride: usize = factor * SAMPLE_BYTES;
    // Last pair first: with an odd factor, its spare half lands where the first pair goes.
    for (let phase = (factor - 1) & ~1; phase >= 0; phase -= 2) {
      const firstTap = this.taps.address(2 * phase * span, 4 * span);
      if (span == 4) {
        const to = target.address(phase, (count + 3) * factor);
        interpolateFromFour(firstTap, source.address(-3, count + 6), to, stride, count);
        continue;
      }
      const lastTap = firstTap + 16 * (span - 1);
      for (let i = 0; i < count; i += SAMPLES_AT_ONCE) {
        let from = source.address(i + 1 - span, span + SAMPLES_AT_ONCE);
        let at = firstTap;
        let tap = v128.load(at);
        let a = f32x4.mul(tap, v128.load64_splat(from));
        let b = f32x4.mul(tap, v128.load64_splat(from, 8));
        let c = f32x4.mul(tap, v128.load64_splat(from, 16));
        let d = f32x4.mul(tap, v128.load64_splat(from, 24));
        let e = f32x4.mul(tap, v128.load64_splat(from, 32));
        let f = f32x4.mul(tap, v128.load64_splat(from, 40));
        let g = f32x4.mul(tap, v128.load64_splat(from, 48));
        let h = f32x4.mul(tap, v128.load64_splat(from, 56));
        do {
          from += SAMPLE_BYTES;
          tap = v128.load((at += 16));
          a = multiplyAdd(tap, v128.load64_splat(from), a);
          b = multiplyAdd(tap, v128.load64_splat(from, 8), b);
          c = multiplyAdd(tap, v128.load64_splat(from, 16), c);
          d = multiplyAdd(tap, v128.load64_splat(from, 24), d);
          e = multiplyAdd(tap, v128.load64_splat(from, 32), e);
          f = multiplyAdd(tap, v128.load64_splat(from, 40), f);
          g = multiplyAdd(tap, v128.load64_splat(from, 48), g);
          h = multiplyAdd(tap, v128.load64_splat(from, 56), h);
        } while (at < lastTap);
        let to = target.address(i * factor + phase, (SAMPLES_AT_ONCE - 1) * factor + 2);
        v128.store(to, a);
        v128.store((to += stride), b);
        v128.store((to += stride), c);
        v128.store((to += stride), d);
        v128.store((to += stride), e);
        v128.store((to += stride), f);
        v128.store((to += stride), g);
        v128.store(to + stride, h);
      }
    }
  }
}

/** Adds the halves of each of two sums, which gives two samples. */
// @inline
function folded(early: v128, late: v128): v128 {
  return f32x4.add(v128.shuffle<f64>(early, late, 0, 2), v128.shuffle<f64>(early, late, 1, 3));
}

/** Lowers the rate by a whole factor, which may be 1. It keeps the last sample of each group. */
@final
export class Decimator {
  /** A vector per two input samples, oldest first. */
  private readonly taps: Block;
  private readonly span: i32;
  private readonly history: FilterHistory;

  /** `response` is the impulse response at the high rate, of even length. */
  constructor(
    private readonly factor: i32,
    response: StaticArray<f64>,
  ) {
    const span = response.length;
    const taps = Block.create(2 * span);
    for (let i = 0; i < span; i += 2) {
      taps.setVector(2 * i, twoTaps(response[span - 1 - i], response[span - 2 - i]));
    }
    this.taps = taps;
    this.span = span;
    this.history = new FilterHistory(span - factor);
  }

  clear(): void {
    this.history.clear();
  }

  /** Makes `count` samples of `target` from `factor` times as many in `source`. */
  process(source: Stream, target: Stream, count: i32): void {
    const factor = this.factor;
    const span = this.span;
    const stride: usize = factor * SAMPLE_BYTES;
    const firstTap = this.taps.address(0, 2 * span);
    const tapsEnd = firstTap + span * SAMPLE_BYTES;
    this.history.restore(source);
    for (let i = 0; i < count; i += SAMPLES_AT_ONCE) {
      let from = source.address((i + 1) * factor - span, span + (SAMPLES_AT_ONCE - 1) * factor);
      let a = f32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let e = a;
      let f = a;
      let g = a;
      let h = a;
      let at = firstTap;
      do {
        const tap = v128.load(at);
        let next = from;
        a = multiplyAdd(tap, v128.load(next), a);
        b = multiplyAdd(tap, v128.load((next += stride)), b);
        c = multiplyAdd(tap, v128.load((next += stride)), c);
        d = multiplyAdd(tap, v128.load((next += stride)), d);
        e = multiplyAdd(tap, v128.load((next += stride)), e);
        f = multiplyAdd(tap, v128.load((next += stride)), f);
        g = multiplyAdd(tap, v128.load((next += stride)), g);
        h = multiplyAdd(tap, v128.load(next + stride), h);
        from += 16;
      } while ((at += 16) < tapsEnd);
      const to = target.address(i, SAMPLES_AT_ONCE);
      v128.store(to, folded(a, b));
      v128.store(to, folded(c, d), 16);
      v128.store(to, folded(e, f), 32);
      v128.store(to, folded(g, h), 48);
    }
    this.history.save(source, count * factor);
  }
}
