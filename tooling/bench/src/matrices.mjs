/** @import { Matrix } from "@barycol/linalg" */

let state = 1;

/**
 * @param {number} length
 * @returns {Float64Array} Repeatable numbers in (−1, 1), by Lehmer's generator.
 */
export function randomVector(length) {
  return new Float64Array(length).map(() => {
    state = (state * 16807) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  });
}

/**
 * @param {number} n
 * @returns {Matrix}
 */
export function randomMatrix(n) {
  return { rows: n, columns: n, data: randomVector(n * n) };
}

/**
 * A plain loop, which checks the kernels without using them.
 * @param {ArrayLike<number>} entries Of a square matrix, by rows.
 * @param {Float64Array} x
 * @returns {Float64Array}
 */
export function times(entries, x) {
  return x.map((_, i) => x.reduce((sum, value, j) => sum + entries[i * x.length + j] * value, 0));
}
