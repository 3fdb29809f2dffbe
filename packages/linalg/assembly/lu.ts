// LU decomposition with partial pivoting, recursive in the columns so that nearly all work is products (Toledo 1997).
// Step k exchanges rows k and pivots[k].
import { clear, gap, im, magnitude, put, re, transpose } from "./memory";
import { addRows, subtractProduct } from "./product";
import {
  divide,
  half,
  solveLower,
  solveLowerMatrix,
  solveLowerTransposed,
  solveUpper,
  solveUpperMatrix,
  solveUpperTransposed,
} from "./triangular";
import { addMagnitudes, largest, swap } from "./vector";

const PANEL = 8;

/** The index of the entry of greatest magnitude. */
export function pivotIndex(n: i32, x: usize, step: i32): i32 {
  const g = gap;
  let best = 0;
  let top: f64 = -1;
  for (let i = 0; i < n; i++, x += step) {
    // For real data the two parts coincide, which doubles every size alike.
    const size = abs(re(x)) + abs(re(x + g));
    if (size > top) {
      top = size;
      best = i;
    }
  }
  return best;
}

export function exchange(x: usize, y: usize): void {
  const real = re(x);
  const imaginary = im(x);
  put(x, re(y), im(y));
  put(y, real, imaginary);
}

/** Factors a few columns, left-looking, in a transposed copy where they are contiguous. */
export function factorPanel(n: i32, first: i32, width: i32, a: usize, stride: i32, pivots: usize, work: usize): void {
  const m = n - first;
  const length = m * 8;
  const corner = a + first * (stride + 8);
  transpose(m, width, corner, stride, work, length);
  for (let j = 0; j < width; j++) {
    const column = work + j * length;
    for (let k = 0; k < j - 1; k++) {
      const ur = re(column + k * 8);
      const ui = im(column + k * 8);
      for (let i = k + 1; i < j; i++) {
        const l = work + k * length + i * 8;
        const y = column + i * 8;
        put(y, re(y) - re(l) * ur + im(l) * ui, im(y) - re(l) * ui - im(l) * ur);
      }
    }
    const diagonal = column + j * 8;
    addRows(j, m - j, -1, work + j * 8, length, column, diagonal);
    const p = j + pivotIndex(m - j, diagonal, 8);
    store<f64>(pivots + (first + j) * 8, <f64>(first + p));
    if (p !== j) {
      for (let k = 0; k < width; k++) exchange(work + k * length + j * 8, work + k * length + p * 8);
      swap(n, a + (first + j) * stride, a + (first + p) * stride);
    }
    if (magnitude(diagonal) !== 0) divide(m - j - 1, diagonal + 8, diagonal, work + width * length);
  }
  transpose(width, m, work, length, corner, stride);
}

function factorColumns(n: i32, first: i32, width: i32, a: usize, stride: i32, pivots: usize, work: usize): void {
  if (width <= PANEL) {
    factorPanel(n, first, width, a, stride, pivots, work);
    return;
  }
  const h = half(width);
  const corner = a + first * (stride + 8);
  const below = corner + h * stride;
  factorColumns(n, first, h, a, stride, pivots, work);
  solveLowerMatrix(h, width - h, corner, stride, corner + h * 8, stride);
  subtractProduct(n - first - h, width - h, h, below, stride, corner + h * 8, below + h * 8, stride);
  factorColumns(n, first + h, width - h, a, stride, pivots, work);
}

/** Whether every pivot is finite and has a finite reciprocal. */
export function hasUsableDiagonal(n: i32, a: usize, stride: i32): bool {
  for (; n > 0; n--, a += stride + 8) if (!(magnitude(a) > 1e-307 && magnitude(a) <= f64.MAX_VALUE)) return false;
  return true;
}

/** Returns the 1-norm of A, or 0 if A is singular or not finite. `work` holds 8 n + 1 entries. */
export function factorLU(n: i32, a: usize, stride: i32, pivots: usize, work: usize): f64 {
  clear(n, work);
  for (let i = 0; i < n; i++) addMagnitudes(n, a + i * stride, work);
  const norm = largest(n, work);
  if (!(norm <= f64.MAX_VALUE)) return 0;
  factorColumns(n, 0, n, a, stride, pivots, work);
  return hasUsableDiagonal(n, a, stride) ? norm : 0;
}

export function pivotAt(pivots: usize, k: i32): i32 {
  return <i32>re(pivots + k * 8);
}

export function solveLU(n: i32, a: usize, stride: i32, pivots: usize, x: usize): void {
  for (let k = 0; k < n; k++) exchange(x + k * 8, x + pivotAt(pivots, k) * 8);
  solveLower(n, a, stride, x);
  solveUpper(n, n, a, stride, x);
}

export function solveLUTransposed(n: i32, a: usize, stride: i32, pivots: usize, x: usize): void {
  solveUpperTransposed(n, n, a, stride, x);
  solveLowerTransposed(n, a, stride, x);
  for (let k = n - 1; k >= 0; k--) exchange(x + k * 8, x + pivotAt(pivots, k) * 8);
}

export function solveLUMatrix(
  n: i32,
  columns: i32,
  a: usize,
  stride: i32,
  pivots: usize,
  b: usize,
  spare: usize,
): void {
  const length = columns * 8;
  for (let k = 0; k < n; k++) swap(columns, b + k * length, b + pivotAt(pivots, k) * length);
  solveLowerMatrix(n, columns, a, stride, b, length);
  solveUpperMatrix(n, columns, a, stride, b, length, spare);
}
