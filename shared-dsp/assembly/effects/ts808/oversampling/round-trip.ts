import { mixed } from '../../../blocks/vector-f32';
import { FilterHistory, SAMPLE_BYTES, Stream } from './stream';

/**
 * The result of upsampling through one spline and downsampling through another, computed at
 * the low rate. Each spline is symmetric and four samples long, so together they are seven taps.
 */
@final
export class RoundTrip {
  /** From either end to the middle. */
  private readonly taps: StaticArray<f32> = new StaticArray<f32>(4);
  private readonly history: FilterHistory = new FilterHistory(6);

  /** The responses are those that an `Interpolator` and a `Decimator` would take. */
  constructor(factor: i32, up: StaticArray<f64>, down: StaticArray<f64>) {
    for (let tap = 0; tap < 4; tap++) {
      const last = (tap + 1) * factor - 1;
      let sum = 0.0;
      for (let i = 0; i <= last; i++) sum += down[i] * up[last - i];
      this.taps[tap] = f32(sum);
    }
  }

  clear(): void {
    this.history.clear();
  }

  /** Puts the six samples that came before `source` in front of it. Call it before `addTo`. */
  @inline restore(source: Stream): void {
    this.history.restore(source);
  }

  addTo(target: Stream, source: Stream, count: i32): void {
    const a = f32x4.splat(this.taps[0]);
    const b = f32x4.splat(this.taps[1]);
    const c = f32x4.splat(this.taps[2]);
    const d = f32x4.splat(this.taps[3]);
    let from = source.address(-6, count + 7);
    let to = target.address(0, count + 1);
    for (const end = to + count * SAMPLE_BYTES; to < end; to += 16, from += 16) {
      const ends = f32x4.add(v128.load(from), v128.load(from, 48));
      const seconds = f32x4.add(v128.load(from, 8), v128.load(from, 40));
      const thirds = f32x4.add(v128.load(from, 16), v128.load(from, 32));
      const sum = f32x4.add(mixed(ends, a, seconds, b), mixed(thirds, c, v128.load(from, 24), d));
      v128.store(to, f32x4.add(v128.load(to), sum));
    }
    this.history.save(source, count);
  }
}
