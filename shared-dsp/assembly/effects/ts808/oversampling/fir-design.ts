const GRID_POINTS = 240;

/** What a filter should do, at frequencies in cycles per sample from 0 to ½. */
export abstract class FirTarget {
  abstract gainAt(cycles: f64): f64;
  /** How much the squared error counts. */
  abstract weightAt(cycles: f64): f64;
}

/** The linear-phase filter of an even length with the least weighted squared error. It allocates. */
export function leastSquaresFir(length: i32, target: FirTarget): StaticArray<f64> {
  // Half of the taps are unknown. Each row of the normal equations ends with its right-hand side.
  const size = length / 2;
  const width = size + 1;
  const rows = new StaticArray<f64>(size * width);
  const terms = new StaticArray<f64>(width);
  for (let point = 0; point < GRID_POINTS; point++) {
    const cycles = (f64(point) + 0.5) / (2 * GRID_POINTS);
    const weight = target.weightAt(cycles);
    for (let i = 0; i < size; i++) terms[i] = 2 * Math.cos(Math.PI * cycles * f64(2 * i + 1));
    terms[size] = target.gainAt(cycles);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < width; j++) rows[i * width + j] += weight * terms[i] * terms[j];
    }
  }
  // Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
  for (let pivot = 0; pivot < size; pivot++) {
    for (let i = 0; i < size; i++) {
      if (i == pivot) continue;
      const ratio = rows[i * width + pivot] / rows[pivot * width + pivot];
      for (let j = pivot; j < width; j++) rows[i * width + j] -= ratio * rows[pivot * width + j];
    }
  }
  const taps = new StaticArray<f64>(length);
  for (let i = 0; i < size; i++) {
    taps[size + i] = taps[size - 1 - i] = rows[i * width + size] / rows[i * width + i];
  }
  return taps;
}

/** The cubic B-spline, which spans −2 to 2. Its spectrum is sinc⁴. */
export function cubicSpline(position: f64): f64 {
  const outer = max(2 - abs(position), 0);
  const inner = max(1 - abs(position), 0);
  return (outer * outer * outer - 4 * inner * inner * inner) / 6;
}
