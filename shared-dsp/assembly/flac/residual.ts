// A predictor's residual, and the partitions and Rice parameters that code it in the fewest bits.
import { writeBits, writeRiceRun } from './bit-writer';
import { ENCODER_BLOCK_SIZE, ENCODER_MAX_ORDER } from './encoder-limits';
import { ENCODER_MAX_PARTITION_ORDER } from './encoder-limits';

/** Parameters above this need the 5-bit form. */
const MAX_SHORT_PARAMETER: i32 = 14;
const MAX_PARAMETER: i32 = 30;
/** Adding 1.5 × 2⁵² leaves a whole number's two's complement in the low bits of a 64-bit float. */
const TO_INTEGER: f64 = 6755399441055744.0;
/** A predictor that misses by this much is useless, and its residual could overflow. */
const MAX_RESIDUAL: f64 = 2 ** 29;

/** Where the parts of a coded residual lie, from its address. */
const PARTITION_ORDER: usize = 0;
const PARAMETERS: usize = 16;
const FOLDED: usize = PARAMETERS + (1 << ENCODER_MAX_PARTITION_ORDER);
export const RESIDUAL_BYTES: i32 = i32(FOLDED) + 4 * ENCODER_BLOCK_SIZE;

const SCALED_COEFFICIENTS: usize = memory.data(16 * ENCODER_MAX_ORDER, 16);
const PARTITION_SUMS: usize = memory.data(8 << ENCODER_MAX_PARTITION_ORDER, 16);
const TRIAL_PARAMETERS: usize = memory.data(1 << ENCODER_MAX_PARTITION_ORDER, 16);

/**
 * Works out the residual of `samples`, which are 64-bit floats. These hold every product and sum
 * exactly, and vectorise where 64-bit integers do not. Returns false if the residual is too large.
 */
export function computeResidual(
  residual: usize,
  samples: usize,
  blockSize: i32,
  coefficients: usize,
  order: i32,
  shift: i32,
): bool {
  for (let tap = 0; tap < order; tap++) {
    const scaled = f64(load<i32>(coefficients + 4 * tap)) / f64(1 << shift);
    v128.store(SCALED_COEFFICIENTS + 16 * tap, f64x2.splat(scaled));
  }
  let largest = f64x2.splat(0);
  for (let index = 0; index < blockSize; index += 8) {
    const at = samples + 8 * index;
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = 0; tap < order; tap++) {
      const coefficient = v128.load(SCALED_COEFFICIENTS + 16 * tap);
      const history = at - 8 - 8 * tap;
      a = f64x2.add(a, f64x2.mul(coefficient, v128.load(history)));
      b = f64x2.add(b, f64x2.mul(coefficient, v128.load(history, 16)));
      c = f64x2.add(c, f64x2.mul(coefficient, v128.load(history, 32)));
      d = f64x2.add(d, f64x2.mul(coefficient, v128.load(history, 48)));
    }
    a = f64x2.sub(v128.load(at), f64x2.floor(a));
    b = f64x2.sub(v128.load(at, 16), f64x2.floor(b));
    c = f64x2.sub(v128.load(at, 32), f64x2.floor(c));
    d = f64x2.sub(v128.load(at, 48), f64x2.floor(d));
    largest = f64x2.pmax(largest, f64x2.pmax(largerSize(a, b), largerSize(c, d)));
    v128.store(residual + FOLDED + 4 * index, folded(a, b));
    v128.store(residual + FOLDED + 4 * index, folded(c, d), 16);
  }
  // The warm-up samples are stored as they are, and must not count in the first partition.
  memory.fill(residual + FOLDED, 0, 4 * order);
  return !v128.any_true(f64x2.ge(largest, f64x2.splat(MAX_RESIDUAL)));
}

// @inline
function largerSize(first: v128, second: v128): v128 {
  return f64x2.pmax(f64x2.abs(first), f64x2.abs(second));
}

/** Turns two pairs of floats into four integers, mapping 0, −1, 1, −2 … to 0, 1, 2, 3 … */
// @inline
function folded(first: v128, second: v128): v128 {
  const bias = f64x2.splat(TO_INTEGER);
  const words = v128.shuffle<i32>(f64x2.add(first, bias), f64x2.add(second, bias), 0, 2, 4, 6);
  return v128.xor(i32x4.shl(words, 1), i32x4.shr_s(words, 31));
}

/** Chooses the partitions and their parameters. Returns an estimate of the coded bits. */
export function choosePartitions(residual: usize, blockSize: i32, order: i32): i32 {
  let finestOrder = min(ctz(blockSize), ENCODER_MAX_PARTITION_ORDER);
  while (finestOrder > 0 && blockSize >> finestOrder <= order) finestOrder--;
  sumPartitions(residual + FOLDED, blockSize >> finestOrder, 1 << finestOrder);

  let fewestBits = i32.MAX_VALUE;
  for (let partitionOrder = finestOrder; partitionOrder >= 0; partitionOrder--) {
    const partitions = 1 << partitionOrder;
    let bits = 6;
    for (let index = 0; index < partitions; index++) {
      const count = (blockSize >> partitionOrder) - (index == 0 ? order : 0);
      const sum = load<i64>(PARTITION_SUMS + 8 * index);
      const parameter = bestParameter(sum, count);
      store<u8>(TRIAL_PARAMETERS + index, parameter);
      bits += 4 + i32(parameter > MAX_SHORT_PARAMETER) + i32(riceBits(sum, count, parameter));
      // Pairs are merged in place for the next order.
      const merged = PARTITION_SUMS + 8 * (index >> 1);
      store<i64>(merged, index & 1 ? load<i64>(merged) + sum : sum);
    }
    if (bits > fewestBits) continue;
    fewestBits = bits;
    store<i32>(residual + PARTITION_ORDER, partitionOrder);
    memory.copy(residual + PARAMETERS, TRIAL_PARAMETERS, partitions);
  }
  return fewestBits;
}

function sumPartitions(values: usize, partitionSize: i32, partitions: i32): void {
  for (let index = 0; index < partitions; index++) {
    const end = values + 4 * partitionSize;
    let pairs = i64x2.splat(0);
    // Four values below 2³⁰ still fit in a lane.
    for (; values + 64 <= end; values += 64) {
      const early = i32x4.add(v128.load(values), v128.load(values, 16));
      const four = i32x4.add(early, i32x4.add(v128.load(values, 32), v128.load(values, 48)));
      pairs = i64x2.add(pairs, i64x2.extend_low_i32x4_u(four));
      pairs = i64x2.add(pairs, i64x2.extend_high_i32x4_u(four));
    }
    let sum = i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
    for (; values < end; values += 4) sum += load<u32>(values);
    store<i64>(PARTITION_SUMS + 8 * index, sum);
  }
}

/** The shift drops half of the lowest kept bit from each value, on average. */
// @inline
function riceBits(sum: i64, count: i64, parameter: i32): i64 {
  const dropped = (count - (count >> parameter)) >> 1;
  return count * (parameter + 1) + max((sum >> parameter) - dropped, 0);
}

/** The best parameter is near the logarithm of the mean. */
function bestParameter(sum: i64, count: i32): i32 {
  let parameter = max(i32(clz(i64(count)) - clz(sum)) - 1, 0);
  while (
    parameter < MAX_PARAMETER &&
    riceBits(sum, count, parameter + 1) < riceBits(sum, count, parameter)
  )
    parameter++;
  return parameter;
}

export function writeResidual(residual: usize, blockSize: i32, order: i32): void {
  const partitionOrder = load<i32>(residual + PARTITION_ORDER);
  let method = 0;
  for (let index = 0; index < 1 << partitionOrder; index++)
    if (i32(load<u8>(residual + PARAMETERS + index)) > MAX_SHORT_PARAMETER) method = 1;
  writeBits(method, 2);
  writeBits(partitionOrder, 4);
  let start = residual + FOLDED + 4 * order;
  for (let index = 0; index < 1 << partitionOrder; index++) {
    const parameter = load<u8>(residual + PARAMETERS + index);
    const end = residual + FOLDED + 4 * (index + 1) * (blockSize >> partitionOrder);
    writeBits(parameter, 4 + method);
    writeRiceRun(start, end, parameter);
    start = end;
  }
}
