export const powerToDb = (power: number): number => 10 * Math.log10(power);
export const dbToPower = (db: number): number => 10 ** (db / 10);

export function sum(values: ArrayLike<number>, start = 0, end = values.length): number {
  let total = 0;
  for (let index = start; index < end; index++) total += values[index];
  return total;
}

export const mean = (values: ArrayLike<number>): number => sum(values) / values.length;
export const rms = (values: readonly number[]): number => Math.sqrt(mean(values.map((x) => x * x)));

export const limit = (value: number, min: number, max: number): number =>
  Math.min(Math.max(value, min), max);

/** The mean of each whole run of `size` values. */
export const windowMeans = (values: ArrayLike<number>, size: number): number[] =>
  Array.from(
    { length: Math.floor(values.length / size) },
    (_, index) => sum(values, index * size, (index + 1) * size) / size,
  );

/** The least-squares line through values that lie at x = 0, 1, 2 and so on. */
export function fitLine(values: ArrayLike<number>): { start: number; slope: number } {
  const { length } = values;
  const middle = (length - 1) / 2;
  let covariance = 0;
  for (let x = 0; x < length; x++) covariance += (x - middle) * values[x];
  const slope = (12 * covariance) / (length * (length * length - 1));
  return { start: mean(values) - slope * middle, slope };
}
