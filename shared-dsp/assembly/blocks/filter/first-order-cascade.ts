import { Block } from '../block';
import { bent, SoftLimit } from '../diode/soft-limit';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { mixed } from '../quad';

/** Each of three sections has a direct gain, a gain into its state, and a pole. */
const ROW_LENGTH = 9;
const NEGLIGIBLE: f32 = 1e-15;

/**
 * Up to three first-order sections in series on a stream, by the bilinear transform. They share one
 * loop, where their recursions overlap. Coefficients come in rows, so that each frame can have its own.
 */
@final
export class FirstOrderCascade {
  private readonly rows: Block;
  /** A vector for each section, with the channels in its first two lanes. */
  private readonly states: Block = Block.create(12);
  private readonly twiceRateHz: f64;

  constructor(rateHz: f64, rowCount: i32) {
    this.rows = Block.create(ROW_LENGTH * rowCount);
    this.twiceRateHz = 2 * rateHz;
  }

  /** Makes a section (dcGain + zeroSeconds · s) / (1 + poleSeconds · s). */
  @inline tune(row: i32, section: i32, dcGain: f64, zeroSeconds: f64, poleSeconds: f64): void {
    const scale = 1 / (1 + poleSeconds * this.twiceRateHz);
    const direct = (dcGain + zeroSeconds * this.twiceRateHz) * scale;
    const pole = f32(1 - 2 * scale);
    const at = ROW_LENGTH * row + 3 * section;
    this.rows.set(at, f32(direct));
    this.rows.set(at + 1, f32((dcGain - direct) * (1 - pole)));
    this.rows.set(at + 2, pole);
  }

  /** All three sections, in place. Each row serves `perRow` samples. */
  process(stream: Stream, rowCount: i32, perRow: i32): void {
    const states = this.states;
    let first = states.quad(0);
    let second = states.quad(4);
    let third = states.quad(8);
    let at = stream.address(0, rowCount * perRow);
    for (let index = 0; index < rowCount; index++) {
      const row = this.rows.address(ROW_LENGTH * index, ROW_LENGTH);
      for (const end = at + perRow * SAMPLE_BYTES; at < end; at += SAMPLE_BYTES) {
        const x = v128.load64_zero(at);
        const y = f32x4.add(first, f32x4.mul(x, v128.load32_splat(row)));
        first = mixed(x, v128.load32_splat(row, 4), first, v128.load32_splat(row, 8));
        const z = f32x4.add(second, f32x4.mul(y, v128.load32_splat(row, 12)));
        second = mixed(y, v128.load32_splat(row, 16), second, v128.load32_splat(row, 20));
        v128.store64_lane(at, f32x4.add(third, f32x4.mul(z, v128.load32_splat(row, 24))), 0);
        third = mixed(z, v128.load32_splat(row, 28), third, v128.load32_splat(row, 32));
      }
    }
    states.setQuad(0, first);
    states.setQuad(4, second);
    states.setQuad(8, third);
  }

  /** Two sections in place, with a limit between them. The first one's output also goes to `tap`. */
  processLimited(stream: Stream, tap: Stream, count: i32, limit: SoftLimit): void {
    const states = this.states;
    const row = this.rows.address(0, ROW_LENGTH);
    let first = states.quad(0);
    let second = states.quad(4);
    const knees = limit.knees;
    const bendEnds = limit.bendEnds;
    const curvatures = limit.curvatures;
    let at = stream.address(0, count);
    const toTap = tap.address(0, count) - at;
    for (const end = at + count * SAMPLE_BYTES; at < end; at += SAMPLE_BYTES) {
      const x = v128.load64_zero(at);
      const tapped = f32x4.add(first, f32x4.mul(x, v128.load32_splat(row)));
      first = mixed(x, v128.load32_splat(row, 4), first, v128.load32_splat(row, 8));
      v128.store64_lane(at + toTap, tapped, 0);
      const y = bent(tapped, knees, bendEnds, curvatures);
      v128.store64_lane(at, f32x4.add(second, f32x4.mul(y, v128.load32_splat(row, 12))), 0);
      second = mixed(y, v128.load32_splat(row, 16), second, v128.load32_splat(row, 20));
    }
    states.setQuad(0, first);
    states.setQuad(4, second);
  }

  /** Whether any state is larger than `level`. */
  holdsMoreThan(level: f32): bool {
    for (let i = 0; i < 12; i++) if (abs(this.states.at(i)) > level) return true;
    return false;
  }

  flushDenormals(): void {
    for (let i = 0; i < 12; i++) if (abs(this.states.at(i)) < NEGLIGIBLE) this.states.set(i, 0);
  }

  clear(): void {
    this.states.clear();
  }
}
