// What the decoder and the encoder both know about subframes.

/** The values of a subframe's type bits. A predictor's order is added to the last two. */
export const CONSTANT: i32 = 0;
export const VERBATIM: i32 = 1;
export const FIXED: i32 = 8;
export const LINEAR: i32 = 32;

export const MAX_FIXED_ORDER: i32 = 4;

/** The fixed predictors are binomial coefficients with alternating signs. Tap 0 is the latest sample. */
export function fixedCoefficient(order: i32, tap: i32): i32 {
  let coefficient = order;
  for (let step = 1; step <= tap; step++) coefficient = (coefficient * (step - order)) / (step + 1);
  return coefficient;
}
