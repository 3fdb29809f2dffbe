// Real banded LU with partial pivoting. Row i holds columns i − lower to i + upper + lower, the last part for fill.
// Entry (i, j) then lies at origin + i × stride + j × 8, as in a full matrix whose stride is one entry short of a row.
import { exchange, hasUsableDiagonal, pivotAt, pivotIndex } from "./lu";
import { clear, copy, re } from "./memory";
import { solveUpper, solveUpperTransposed } from "./triangular";
import { addMagnitudes, axpyPlane, largest, swap } from "./vector";

/** Spreads `band` into `factors` and factors it. Returns the 1-norm, or 0 if it is singular or not finite. */
export function factorBanded(n: i32, lower: i32, upper: i32, band: usize, factors: usize, pivots: usize): f64 {
  const stride = (2 * lower + upper) * 8;
  const origin = factors + lower * 8;
  clear(n * (2 * lower + upper + 1), factors);
  clear(n, pivots);
  for (let i = 0; i < n; i++) {
    const first = max(0, i - lower);
    const count = min(n - 1, i + upper) - first + 1;
    const row = origin + i * stride + first * 8;
    copy(count, band + (i * (lower + upper) + lower + first) * 8, row);
    addMagnitudes(count, row, pivots + first * 8);
  }
  const norm = largest(n, pivots);
  if (!(norm <= f64.MAX_VALUE)) return 0;
  for (let k = 0; k < n; k++) {
    const diagonal = origin + k * (stride + 8);
    const below = min(lower, n - 1 - k);
    const p = pivotIndex(below + 1, diagonal, stride);
    store<f64>(pivots + k * 8, <f64>(k + p));
    let reach = min(lower + upper, n - 1 - k);
    swap(reach + 1, diagonal, diagonal + p * stride);
    if (re(diagonal) === 0) return 0;
    while (reach > 0 && re(diagonal + reach * 8) === 0) reach--;
    for (let i = 1; i <= below; i++) {
      const entry = diagonal + i * stride;
      if (re(entry) === 0) continue;
      store<f64>(entry, re(entry) / re(diagonal));
      axpyPlane(reach, -re(entry), diagonal + 8, entry + 8);
    }
  }
  return hasUsableDiagonal(n, origin, stride) ? norm : 0;
}

export function solveBanded(n: i32, lower: i32, upper: i32, factors: usize, pivots: usize, x: usize): void {
  const stride = (2 * lower + upper) * 8;
  const origin = factors + lower * 8;
  for (let k = 0; k < n; k++) {
    exchange(x + k * 8, x + pivotAt(pivots, k) * 8);
    const value = re(x + k * 8);
    const last = min(n - 1, k + lower);
    for (let i = k + 1; i <= last; i++) store<f64>(x + i * 8, re(x + i * 8) - value * re(origin + i * stride + k * 8));
  }
  solveUpper(n, min(n - 1, lower + upper), origin, stride, x);
}

export function solveBandedTransposed(n: i32, lower: i32, upper: i32, factors: usize, pivots: usize, x: usize): void {
  const stride = (2 * lower + upper) * 8;
  const origin = factors + lower * 8;
  solveUpperTransposed(n, lower + upper, origin, stride, x);
  for (let k = n - 1; k >= 0; k--) {
    let value = re(x + k * 8);
    for (let i = min(n - 1, k + lower); i > k; i--) value -= re(x + i * 8) * re(origin + i * stride + k * 8);
    store<f64>(x + k * 8, value);
    exchange(x + k * 8, x + pivotAt(pivots, k) * 8);
  }
}
