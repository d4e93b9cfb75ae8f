// Fits a linear predictor to a block: a window, the autocorrelation, then the Levinson-Durbin recursion.
import { ENCODER_BLOCK_SIZE, ENCODER_MAX_ORDER } from './encoder-limits';

/** The bits of a stored coefficient, and the largest shift. Both are the format's limits. */
const MAX_PRECISION: i32 = 15;
const MAX_SHIFT: i32 = 15;

const WINDOW: usize = memory.data(8 * ENCODER_BLOCK_SIZE, 16);
/** The windowed block, followed by zeros for the lags to run into. */
const WINDOWED: usize = memory.data(8 * (ENCODER_BLOCK_SIZE + 2 * ENCODER_MAX_ORDER), 16);
const AUTOCORRELATION: usize = memory.data(8 * (ENCODER_MAX_ORDER + 4), 16);
/** Row n holds the coefficients of order n. */
const PREDICTORS: usize = memory.data(8 * ENCODER_MAX_ORDER * (ENCODER_MAX_ORDER + 1), 16);

let windowSize = 0;

// @inline
function coefficientAt(order: i32, tap: i32): usize {
  return PREDICTORS + 8 * (order * ENCODER_MAX_ORDER + tap);
}

/** Low bit depths get a lower precision, since there the coefficients are a larger share of a frame. */
export function precisionFor(sampleBits: i32): i32 {
  return sampleBits > 17 ? MAX_PRECISION : 12;
}

/**
 * Fits predictors of every order to `samples`, which are 64-bit floats. Returns the order that
 * promises the fewest bits, or 0 if there is nothing to predict.
 */
export function fitPredictors(samples: usize, blockSize: i32, sampleBits: i32): i32 {
  applyWindow(samples, blockSize);
  for (let lag = 0; lag <= ENCODER_MAX_ORDER; lag += 4) correlateFourLags(blockSize, lag);

  let error = load<f64>(AUTOCORRELATION);
  let bestOrder = 0;
  let fewestBits = Infinity;
  for (let order = 1; order <= ENCODER_MAX_ORDER && error > 0; order++) {
    let unexplained = load<f64>(AUTOCORRELATION + 8 * order);
    for (let tap = 0; tap < order - 1; tap++) {
      const correlation = load<f64>(AUTOCORRELATION + 8 * (order - 1 - tap));
      unexplained -= load<f64>(coefficientAt(order - 1, tap)) * correlation;
    }
    const reflection = unexplained / error;
    for (let tap = 0; tap < order - 1; tap++) {
      const mirrored = load<f64>(coefficientAt(order - 1, order - 2 - tap));
      const earlier = load<f64>(coefficientAt(order - 1, tap));
      store<f64>(coefficientAt(order, tap), earlier - reflection * mirrored);
    }
    store<f64>(coefficientAt(order, order - 1), reflection);
    error *= 1 - reflection * reflection;

    // A residual costs half a bit more for each doubling of its power, and never less than one bit.
    const residualBits = 0.5 * Math.log2(max(error / blockSize, 1));
    const bits =
      residualBits * (blockSize - order) + order * (sampleBits + precisionFor(sampleBits));
    if (bits < fewestBits) {
      fewestBits = bits;
      bestOrder = order;
    }
  }
  return bestOrder;
}

/** Rounds a fitted predictor to the 32-bit integers at `target`. Returns their shift. */
export function quantizePredictor(order: i32, precision: i32, target: usize): i32 {
  const limit = f64((1 << (precision - 1)) - 1);
  let largest: f64 = 0;
  for (let tap = 0; tap < order; tap++)
    largest = max(largest, abs(load<f64>(coefficientAt(order, tap))));
  let shift = MAX_SHIFT;
  while (shift > 0 && largest * f64(1 << shift) > limit) shift--;

  // Each coefficient makes up for the rounding of the one before, which keeps the gain at 0 Hz.
  let wanted: f64 = 0;
  for (let tap = 0; tap < order; tap++) {
    wanted += load<f64>(coefficientAt(order, tap)) * f64(1 << shift);
    const rounded = max(min(nearest(wanted), limit), -limit);
    store<i32>(target + 4 * tap, i32(rounded));
    wanted -= rounded;
  }
  return shift;
}

function applyWindow(samples: usize, blockSize: i32): void {
  if (windowSize != blockSize) makeWindow(blockSize);
  for (let at = 0; at < 8 * blockSize; at += 16)
    v128.store(WINDOWED + at, f64x2.mul(v128.load(samples + at), v128.load(WINDOW + at)));
  memory.fill(WINDOWED + 8 * blockSize, 0, 16 * ENCODER_MAX_ORDER);
}

/** A Tukey window: flat in its middle half, with a raised cosine at either end. */
function makeWindow(size: i32): void {
  windowSize = size;
  for (let index = 0; index < size; index++) {
    const rise = min((4 * (min(index, size - 1 - index) + 0.5)) / size, 1);
    store<f64>(WINDOW + 8 * index, 0.5 - 0.5 * Math.cos(Math.PI * rise));
  }
}

function correlateFourLags(blockSize: i32, firstLag: i32): void {
  let first = f64x2.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let at = WINDOWED; at < WINDOWED + 8 * blockSize; at += 16) {
    const pair = v128.load(at);
    const lagged = at + 8 * firstLag;
    first = f64x2.add(first, f64x2.mul(pair, v128.load(lagged)));
    second = f64x2.add(second, f64x2.mul(pair, v128.load(lagged, 8)));
    third = f64x2.add(third, f64x2.mul(pair, v128.load(lagged, 16)));
    fourth = f64x2.add(fourth, f64x2.mul(pair, v128.load(lagged, 24)));
  }
  const target = AUTOCORRELATION + 8 * firstLag;
  store<f64>(target, sumOfLanes(first));
  store<f64>(target, sumOfLanes(second), 8);
  store<f64>(target, sumOfLanes(third), 16);
  store<f64>(target, sumOfLanes(fourth), 24);
}

// @inline
function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
