import { Block } from '../block';
import { SAMPLE_BYTES, Stream } from '../oversampling/stream';
import { mixed, multiplyAdd } from '../quad';

/** Each of three sections has a direct gain, a gain into its state, and a pole. */
const ROW_LENGTH = 9;
const SECTION_BYTES = 12;
const NEGLIGIBLE: f32 = 1e-15;

/**
 * Three first-order sections in series on a stream, by the bilinear transform. They share one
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
      const secondRow = row + SECTION_BYTES;
      const thirdRow = secondRow + SECTION_BYTES;
      for (const end = at + perRow * SAMPLE_BYTES; at < end; at += SAMPLE_BYTES) {
        const x = v128.load64_zero(at);
        const y = outputOf(row, first, x);
        first = advanced(row, first, x);
        const z = outputOf(secondRow, second, y);
        second = advanced(secondRow, second, y);
        v128.store64_lane(at, outputOf(thirdRow, third, z), 0);
        third = advanced(thirdRow, third, z);
      }
    }
    states.setQuad(0, first);
    states.setQuad(4, second);
    states.setQuad(8, third);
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

// @inline
function outputOf(section: usize, state: v128, input: v128): v128 {
  return multiplyAdd(input, v128.load32_splat(section), state);
}

// @inline
function advanced(section: usize, state: v128, input: v128): v128 {
  return mixed(input, v128.load32_splat(section, 4), state, v128.load32_splat(section, 8));
}
