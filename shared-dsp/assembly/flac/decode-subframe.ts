// One channel of a frame (RFC 9639, section 9.2). Samples are 64-bit words, because the difference
// channel of 32-bit audio has 33 bits, and a prediction needs up to 53.
import { isPastEnd, readRiceRun, readSigned, readSignedRun } from './bit-reader';
import { readUnary, readUnsigned } from './bit-reader';
import { MAX_PREDICTOR_ORDER } from './buffers';
import { CONSTANT, FIXED, fixedCoefficient, LINEAR, MAX_FIXED_ORDER, VERBATIM } from './subframe';

const FORBIDDEN_PRECISION: i32 = 16;
/** The coefficient of the latest sample comes first. */
const COEFFICIENTS: usize = memory.data(8 * MAX_PREDICTOR_ORDER, 16);

/** Decodes `blockSize` samples of `bits` each to `samples`. Returns false if the bits break a rule. */
export function decodeSubframe(samples: usize, blockSize: i32, bits: i32): bool {
  // The type's field starts with a bit that must be zero, so a one there gives no valid type.
  const type = i32(readUnsigned(7));
  const wastedBits = readUnsigned(1) ? i32(readUnary()) + 1 : 0;
  if (wastedBits >= bits || isPastEnd()) return false;
  const codedBits = bits - wastedBits;
  const end = samples + 8 * blockSize;

  if (type == CONSTANT) {
    const value = readSigned(codedBits);
    for (let at = samples; at < end; at += 8) store<i64>(at, value);
  } else if (type == VERBATIM) readSignedRun(samples, end, codedBits);
  else if (!decodePredicted(samples, blockSize, codedBits, type)) return false;

  if (wastedBits > 0)
    for (let at = samples; at < end; at += 8) store<i64>(at, load<i64>(at) << wastedBits);
  return !isPastEnd();
}

function decodePredicted(samples: usize, blockSize: i32, bits: i32, type: i32): bool {
  const isLinear = type >= LINEAR;
  const order = isLinear ? type - LINEAR + 1 : type - FIXED;
  if (order < 0 || order > min(isLinear ? MAX_PREDICTOR_ORDER : MAX_FIXED_ORDER, blockSize))
    return false;
  readSignedRun(samples, samples + 8 * order, bits);

  let shift = 0;
  memory.fill(COEFFICIENTS, 0, 8 * MAX_PREDICTOR_ORDER);
  if (isLinear) {
    const precision = i32(readUnsigned(4)) + 1;
    shift = i32(readSigned(5));
    if (precision == FORBIDDEN_PRECISION || shift < 0) return false;
    readSignedRun(COEFFICIENTS, COEFFICIENTS + 8 * order, precision);
  } else {
    for (let tap = 0; tap < order; tap++)
      store<i64>(COEFFICIENTS + 8 * tap, fixedCoefficient(order, tap));
  }
  if (!readResidual(samples, blockSize, order)) return false;
  addPrediction(samples + 8 * order, samples + 8 * blockSize, order, shift);
  return true;
}

/** Stores each residual in its sample's place. */
function readResidual(samples: usize, blockSize: i32, order: i32): bool {
  const method = i32(readUnsigned(2));
  const partitionOrder = i32(readUnsigned(4));
  const partitionSize = blockSize >> partitionOrder;
  if (method > 1 || partitionSize << partitionOrder != blockSize || partitionSize < order)
    return false;
  const parameterBits = 4 + method;
  const escapeCode = u32(1 << parameterBits) - 1;
  let start = samples + 8 * order;
  for (let partition = 1; partition <= 1 << partitionOrder && !isPastEnd(); partition++) {
    const end = samples + 8 * partition * partitionSize;
    const parameter = readUnsigned(parameterBits);
    if (parameter == escapeCode) readSignedRun(start, end, readUnsigned(5));
    else readRiceRun(start, end, parameter);
    start = end;
  }
  return !isPastEnd();
}

/** The products of taps `first` to `first + 3`. Those past the order have a coefficient of zero. */
// @inline
function fourTaps(sample: usize, first: usize): i64 {
  const history = sample - 8 * first - 32;
  const coefficients = COEFFICIENTS + 8 * first;
  return (
    load<i64>(history) * load<i64>(coefficients, 24) +
    load<i64>(history, 8) * load<i64>(coefficients, 16) +
    load<i64>(history, 16) * load<i64>(coefficients, 8) +
    load<i64>(history, 24) * load<i64>(coefficients)
  );
}

function addPrediction(start: usize, end: usize, order: usize, shift: i32): void {
  for (let sample = start; sample < end; sample += 8) {
    let sum: i64 = 0;
    if (order > 4) sum = fourTaps(sample, 4);
    for (let tap: usize = 8; tap < order; tap += 4) sum += fourTaps(sample, tap);
    // The latest samples come last, since the processor may still be working them out.
    sum += fourTaps(sample, 0);
    store<i64>(sample, load<i64>(sample) + (sum >> shift));
  }
}
