/** The equations of Dattorro 1997, section 3. Frequencies are in radians per sample. */

/** Eq. 23 in direct form, normalised to unity at DC. */
export function allPole(input: ArrayLike<number>, lambda: number, beta: number): Float64Array {
  const y = new Float64Array(input.length);
  const alpha = 1 + lambda + beta;
  for (let n = 0; n < y.length; n++) {
    y[n] = alpha * input[n] - lambda * (y[n - 1] ?? 0) - beta * (y[n - 2] ?? 0);
  }
  return y;
}

/** The λ that puts the peak at `wc` (Eq. 24). */
export const lambdaFor = (wc: number, beta: number): number =>
  (-4 * beta * Math.cos(wc)) / (1 + beta);

/** Eq. 26, with the minus sign for ω1 that the print lacks. Returns ω1 and ω2. */
export function halfPowerEdges(wc: number, beta: number): [number, number] {
  const top = (beta - 1) * Math.sqrt(2 * (1 + beta ** 2 - 2 * beta * Math.cos(2 * wc)));
  const common =
    1 +
    beta +
    8 * beta ** 2 +
    beta ** 3 +
    beta ** 4 -
    beta * (1 - 6 * beta + beta ** 2) * Math.cos(2 * wc);
  const signed = 4 * beta * (1 + beta) ** 2 * Math.cos(wc);
  return [
    Math.acos(Math.cos(wc) - (Math.sin(wc / 2) ** 2 * top) / Math.sqrt(common - signed)),
    Math.acos(Math.cos(wc) + (Math.cos(wc / 2) ** 2 * top) / Math.sqrt(common + signed)),
  ];
}

/** Eq. 27. */
export function approximateBeta(wc: number, Q: number): number {
  const sine = Math.sin(wc / (2 * Q));
  return (1 - sine) / (1 + sine);
}

/** Eq. 28: the low-pass transfer function of Fig. 18, which is Eq. 23 a sample late. */
export function chamberlinLowPass(input: ArrayLike<number>, Fc: number, Qc: number): Float64Array {
  const delayed = Float64Array.from(input, (_, n) => input[n - 1] ?? 0);
  return allPole(delayed, -(2 - Fc * Qc - Fc ** 2), 1 - Fc * Qc);
}

/** Eq. 29. */
export const tuningFor = (wc: number): number => 2 * Math.sin(wc / 2);

/** Eq. 31: the cosine of the frequency at which Eq. 28 peaks. */
export const peakCosine = (Fc: number, Qc: number): number =>
  (4 * (1 - Fc * Qc) - Fc ** 2 * (2 - Qc ** 2) + Fc ** 3 * Qc) / (4 * (1 - Fc * Qc));

/** The last term of Eq. 33, at which the peak reaches π/2. */
export const quarterRateBound = (Qc: number): number => (-Qc + Math.sqrt(8 + Qc ** 2)) / 2;

/** Eq. 33. */
export const tuningBound = (Qc: number): number =>
  Math.min(1 / Qc, 2 - Qc, 2 / Qc - Qc, quarterRateBound(Qc));
