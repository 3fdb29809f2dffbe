// Back substitution with Schur forms. The 2 × 2 blocks of a real form are first rotated to complex triangles,
// which takes O(n²) and leaves one case to solve.
import { discriminant } from "./francis";
import { clear, EPSILON, im, magnitude, put, putQuotient, re, TINY } from "./memory";
import { addRows } from "./product";
import { aim, cosine, rotate, rotateSimilar, sineIm, sineRe } from "./rotation";
import { dot, dotIm, scale } from "./vector";

/** Makes T triangular, with the upper eigenvalue of each pair first. `turns` takes c and s for each row. */
function triangularize(n: i32, t: usize, turns: usize): void {
  const stride = n * 8;
  clear(2 * n, turns);
  for (let k = 0; k < n - 1; k++) {
    const block = t + k * (stride + 8);
    if (re(block + stride) === 0) continue;
    aim(0.5 * (re(block) - re(block + stride + 8)), sqrt(abs(discriminant(block, stride))), re(block + stride), 0);
    put(turns + k * 16, cosine, 0);
    put(turns + k * 16 + 8, sineRe, sineIm);
    rotateSimilar(n, k, k, n - 1, 0, k + 1, t, stride, 0);
    k++;
  }
}

/** Applies those rotations (sign 1) or their inverses (−1) along an axis of length n, to `count` lines. */
function turn(n: i32, turns: usize, sign: f64, count: i32, x: usize, along: i32, across: i32): void {
  for (let k = 0; k < n - 1; k++, turns += 16, x += along) {
    if (magnitude(turns + 8) !== 0)
      rotate(count, re(turns), sign * re(turns + 8), sign * im(turns + 8), x, x + along, across);
  }
}

/** Solves (T + σ) y = y in the first n unknowns. A divisor below `floor` is raised to it, and a huge y is rescaled. */
export function substitute(
  n: i32,
  t: usize,
  stride: i32,
  shiftRe: f64,
  shiftIm: f64,
  y: usize,
  known: i32,
  floor: f64,
): void {
  for (let i = n - 1; i >= 0; i--) {
    const d = t + i * (stride + 8);
    const entry = y + i * 8;
    const sum = dot(n + known - 1 - i, d + 8, entry + 8, 1);
    let divisor = re(d) + shiftRe;
    if (abs(divisor) + abs(im(d) + shiftIm) < floor) divisor = floor;
    putQuotient(entry, re(entry) - sum, im(entry) - dotIm, divisor, im(d) + shiftIm);
    if (floor > 0 && magnitude(entry) > 1e50) scale(n + known - i, 1 / magnitude(entry), 0, entry);
  }
}

/** C ← Y with A Y + Y Bᵀ + σ Y = C, for Schur forms A and B (Bartels & Stewart 1972). `turns` holds 2 (m + n). */
export function solveSylvester(
  m: i32,
  n: i32,
  a: usize,
  b: usize,
  c: usize,
  shiftRe: f64,
  shiftIm: f64,
  turns: usize,
): void {
  const stride = n * 8;
  const turnsB = turns + m * 16;
  triangularize(m, a, turns);
  triangularize(n, b, turnsB);
  turn(m, turns, 1, n, c, stride, 8);
  turn(n, turnsB, 1, m, c, 8, stride);
  for (let i = m - 1; i >= 0; i--) {
    const d = a + i * (m + 1) * 8;
    const row = c + i * stride;
    addRows(m - 1 - i, n, -1, row + stride, stride, d + 8, row);
    substitute(n, b, stride, re(d) + shiftRe, im(d) + shiftIm, row, 0, 0);
  }
  turn(m, turns, -1, n, c, stride, 8);
  turn(n, turnsB, -1, m, c, 8, stride);
}

/** Writes the eigenvectors of a Schur form, whose entries are of order 1, to the rows of x. `turns` holds 2 n. */
export function schurVectors(n: i32, t: usize, x: usize, turns: usize): void {
  const stride = n * 8;
  triangularize(n, t, turns);
  clear(n * n, x);
  for (let k = 0; k < n; k++) {
    // The second vector of a conjugate pair is left as zeros.
    if (k > 0 && magnitude(turns + k * 16 - 8) !== 0) continue;
    const d = t + k * (stride + 8);
    store<f64>(x + k * (stride + 8), 1);
    substitute(k, t, stride, -re(d), -im(d), x + k * stride, 1, max(EPSILON * magnitude(d), sqrt(TINY)));
  }
  turn(n, turns, -1, n, x, 8, stride);
}
