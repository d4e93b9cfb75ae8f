/** Just enough linear algebra for a network of a few blocks. */
export type Vector = readonly number[];
export type Matrix = readonly Vector[];

export const diagonal = (entries: Vector): Matrix =>
  entries.map((entry, row) => entries.map((_, column) => (row === column ? entry : 0)));

export const identity = (size: number): Matrix => diagonal(Array(size).fill(1));

export const plus = (a: Vector, b: Vector): Vector => a.map((entry, i) => entry + b[i]);

export const minus = (a: Vector, b: Vector): Vector => a.map((entry, i) => entry - b[i]);

export const sum = (a: Matrix, b: Matrix): Matrix => a.map((row, i) => plus(row, b[i]));

export const difference = (a: Matrix, b: Matrix): Matrix => a.map((row, i) => minus(row, b[i]));

export const apply = (a: Matrix, x: Vector): Vector =>
  a.map((row) => row.reduce((total, entry, i) => total + entry * x[i], 0));

export const product = (a: Matrix, b: Matrix): Matrix =>
  a.map((row) => b[0].map((_, j) => row.reduce((total, entry, i) => total + entry * b[i][j], 0)));

/** The x for which a · x = b, by Gauss-Jordan elimination with partial pivoting. */
export function solve(a: Matrix, b: Vector): Vector {
  const rows = a.map((row, i) => [...row, b[i]]);
  for (let pivot = 0; pivot < rows.length; pivot++) {
    for (let i = pivot + 1; i < rows.length; i++) {
      if (Math.abs(rows[i][pivot]) > Math.abs(rows[pivot][pivot])) {
        [rows[i], rows[pivot]] = [rows[pivot], rows[i]];
      }
    }
    for (const row of rows) {
      if (row === rows[pivot]) continue;
      const factor = row[pivot] / rows[pivot][pivot];
      for (let j = pivot; j < row.length; j++) row[j] -= factor * rows[pivot][j];
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

export function inverse(a: Matrix): Matrix {
  const columns = identity(a.length).map((unit) => solve(a, unit));
  return columns.map((_, row) => columns.map((column) => column[row]));
}
