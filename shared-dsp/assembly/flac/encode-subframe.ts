// Finds the cheapest coding of one channel of a block, and writes it as a subframe.
import { writeBits, writeZeros } from './bit-writer';
import { ENCODER_BLOCK_SIZE, ENCODER_MAX_ORDER } from './encoder-limits';
import { fitPredictors, precisionFor, quantizePredictor } from './linear-prediction';
import { choosePartitions, computeResidual, RESIDUAL_BYTES, writeResidual } from './residual';
import { CONSTANT, FIXED, fixedCoefficient, LINEAR, MAX_FIXED_ORDER, VERBATIM } from './subframe';

/** The block as 64-bit floats, after a margin of zeros for the predictors to start from. */
const FLOAT_SAMPLES: usize =
  memory.data(8 * (2 * ENCODER_MAX_ORDER + ENCODER_BLOCK_SIZE), 16) + 16 * ENCODER_MAX_ORDER;

/** A predictor with its residual. */
class Coding {
  type: i32 = VERBATIM;
  order: i32 = 0;
  shift: i32 = 0;
  coefficients: usize = heap.alloc(4 * ENCODER_MAX_ORDER);
  residual: usize = heap.alloc(RESIDUAL_BYTES);
}

/** The coding that is being tried. It changes places with a subframe's best one when it wins. */
let trial = new Coding();

export class SubframeEncoder {
  /** The caller puts the block here as 32-bit integers. */
  readonly samples: usize = heap.alloc(4 * ENCODER_BLOCK_SIZE);
  /** An estimate of what `write` will take. */
  sizeBits: i32 = 0;
  private blockSize: i32 = 0;
  private wastedBits: i32 = 0;
  private codedBits: i32 = 0;
  private best: Coding = new Coding();

  analyse(blockSize: i32, sampleBits: i32): void {
    this.blockSize = blockSize;
    const isConstant = this.removeWastedBits();
    this.codedBits = sampleBits - this.wastedBits;
    this.best.type = isConstant ? CONSTANT : VERBATIM;
    this.sizeBits = this.codedBits * (isConstant ? 1 : blockSize);
    if (isConstant || blockSize <= ENCODER_MAX_ORDER) return;

    this.convertToFloats();
    const fixedOrder = this.bestFixedOrder();
    for (let tap = 0; tap < fixedOrder; tap++)
      store<i32>(trial.coefficients + 4 * tap, fixedCoefficient(fixedOrder, tap));
    this.tryPredictor(FIXED + fixedOrder, fixedOrder, 0, 0);

    const order = fitPredictors(FLOAT_SAMPLES, blockSize, this.codedBits);
    if (order == 0) return;
    const precision = precisionFor(this.codedBits);
    const shift = quantizePredictor(order, precision, trial.coefficients);
    this.tryPredictor(LINEAR + order - 1, order, shift, 9 + order * precision);
  }

  write(): void {
    const coding = this.best;
    writeBits(coding.type, 7);
    writeBits(i32(this.wastedBits > 0), 1);
    if (this.wastedBits > 0) {
      writeZeros(this.wastedBits - 1);
      writeBits(1, 1);
    }
    const plainSamples =
      coding.type == CONSTANT ? 1 : coding.type == VERBATIM ? this.blockSize : coding.order;
    for (let index = 0; index < plainSamples; index++)
      writeBits(load<i32>(this.samples + 4 * index), this.codedBits);
    if (coding.type >= LINEAR) {
      const precision = precisionFor(this.codedBits);
      writeBits(precision - 1, 4);
      writeBits(coding.shift, 5);
      for (let tap = 0; tap < coding.order; tap++)
        writeBits(load<i32>(coding.coefficients + 4 * tap), precision);
    }
    if (coding.type >= FIXED) writeResidual(coding.residual, this.blockSize, coding.order);
  }

  /** Shifts out the low bits that are zero in every sample. Returns whether all samples are equal. */
  private removeWastedBits(): bool {
    const end = this.samples + 4 * this.blockSize;
    const first = load<i32>(this.samples);
    let changedBits = 0;
    // Most audio shows in its first few samples that its lowest bit is in use.
    for (let at = this.samples; at < end && !(changedBits & 1); at += 4)
      changedBits |= load<i32>(at) ^ first;
    const wastedBits = changedBits ? ctz(changedBits | first) : 0;
    if (wastedBits > 0)
      for (let at = this.samples; at < end; at += 4) store<i32>(at, load<i32>(at) >> wastedBits);
    this.wastedBits = wastedBits;
    return changedBits == 0;
  }

  private convertToFloats(): void {
    const samples = this.samples;
    const blockSize = this.blockSize;
    for (let index = 0; index < blockSize; index += 2) {
      const pair = v128.load64_zero(samples + 4 * index);
      v128.store(FLOAT_SAMPLES + 8 * index, f64x2.convert_low_i32x4_s(pair));
    }
    // The vector loops run past the end of a short block, and must not read an earlier block's samples
    // there.
    memory.fill(FLOAT_SAMPLES + 8 * blockSize, 0, 8 * (ENCODER_BLOCK_SIZE - blockSize));
  }

  /** The fixed predictor of order n leaves the nth difference, so the smallest difference wins. */
  private bestFixedOrder(): i32 {
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let sum4 = sum0;
    const end = this.samples + 4 * (this.blockSize - MAX_FIXED_ORDER);
    for (let at = this.samples; at + 16 <= end; at += 16) {
      const latest = v128.load(at, 16);
      const step0 = i32x4.sub(latest, v128.load(at, 12));
      const step1 = i32x4.sub(v128.load(at, 12), v128.load(at, 8));
      const step2 = i32x4.sub(v128.load(at, 8), v128.load(at, 4));
      const step3 = i32x4.sub(v128.load(at, 4), v128.load(at));
      const second = i32x4.sub(step0, step1);
      const earlierSecond = i32x4.sub(step1, step2);
      const third = i32x4.sub(second, earlierSecond);
      const earlierThird = i32x4.sub(earlierSecond, i32x4.sub(step2, step3));
      sum0 = addSizes(sum0, latest);
      sum1 = addSizes(sum1, step0);
      sum2 = addSizes(sum2, second);
      sum3 = addSizes(sum3, third);
      sum4 = addSizes(sum4, i32x4.sub(third, earlierThird));
    }
    const least = min(
      min(total(sum0), total(sum1)),
      min(min(total(sum2), total(sum3)), total(sum4)),
    );
    if (least == total(sum0)) return 0;
    if (least == total(sum1)) return 1;
    if (least == total(sum2)) return 2;
    return least == total(sum3) ? 3 : 4;
  }

  /** Keeps the predictor in `trial` if it gives a smaller subframe than the best one so far. */
  private tryPredictor(type: i32, order: i32, shift: i32, headerBits: i32): void {
    const coding = trial;
    const blockSize = this.blockSize;
    if (
      !computeResidual(coding.residual, FLOAT_SAMPLES, blockSize, coding.coefficients, order, shift)
    )
      return;
    const residualBits = choosePartitions(coding.residual, blockSize, order);
    const sizeBits = headerBits + order * this.codedBits + residualBits;
    if (sizeBits >= this.sizeBits) return;
    coding.type = type;
    coding.order = order;
    coding.shift = shift;
    this.sizeBits = sizeBits;
    trial = this.best;
    this.best = coding;
  }
}

// @inline
function addSizes(sums: v128, integers: v128): v128 {
  return f32x4.add(sums, f32x4.convert_i32x4_s(i32x4.abs(integers)));
}

function total(sums: v128): f32 {
  const front = f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1);
  return front + f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3);
}
