import { createComplexMatrix, createMatrix } from "@barycol/linalg";
import { Matrix } from "ml-matrix";

/** Empty, tiny and odd sizes, and both sides of each tile, panel and padding boundary. */
export const SIZES = [0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 33, 48, 50, 64, 65];

let state = 1;

/** Repeatable numbers in (−1, 1). */
export function randomVector(length) {
  return Float64Array.from({ length }, () => {
    state = (state * 48271) % 2147483647;
    return state / 1073741823.5 - 1;
  });
}

export const randomComplexVector = (length) => ({ re: randomVector(length), im: randomVector(length) });
export const randomMatrix = (rows, columns = rows) => createMatrix(rows, columns, randomVector(rows * columns));
export const randomComplexMatrix = (rows, columns = rows) =>
  createComplexMatrix(rows, columns, randomVector(rows * columns), randomVector(rows * columns));

/** The same matrix in ml-matrix. A vector is a column, and a complex matrix becomes the real [re, −im; im, re]. */
export function oracle(a) {
  if (a instanceof Float64Array) return Matrix.from1DArray(a.length, 1, a);
  if (a.data) return Matrix.from1DArray(a.rows, a.columns, a.data);
  const { rows = a.re.length, columns = 1, re, im } = a;
  const result = new Matrix(2 * rows, 2 * columns);
  re.forEach((real, p) => {
    const [i, j] = [Math.floor(p / columns), p % columns];
    result
      .set(i, j, real)
      .set(rows + i, columns + j, real)
      .set(rows + i, j, im[p])
      .set(i, columns + j, -im[p]);
  });
  return result;
}

/** The largest difference between two arrays or two ml-matrix matrices; NaN if either holds one. */
export function distance(a, b) {
  const [x, y] = [a, b].map((item) => item.to1DArray?.() ?? [...item]);
  if (x.length !== y.length) return Infinity;
  return x.reduce((largest, value, i) => Math.max(largest, Math.abs(value - y[i])), 0);
}

export const withCode = (code) => ({ asymmetricMatch: (error) => error.code === code });

export const build = (n, entry) =>
  createMatrix(
    n,
    n,
    Float64Array.from({ length: n * n }, (_, p) => entry(Math.floor(p / n), p % n)),
  );
