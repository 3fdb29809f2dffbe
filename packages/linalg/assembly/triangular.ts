// Solves with the factors of an LU decomposition, which share one array: L has a unit diagonal that is not stored.
import { gap, im, put, putQuotient, re } from "./memory";
import { addMatrixVector, addRows, subtractProduct } from "./product";
import { axpy, dot, dotIm, scale } from "./vector";

/** Below this many rows, substitution beats packing for the product (empirical). */
const LEAF = 16;

/** Where to cut a recursion so that the first part is whole tiles. */
export function half(n: i32): i32 {
  return ((n >> 1) + 7) & ~7;
}

/** B ← L⁻¹ B for an m × n matrix B. */
export function solveLowerMatrix(m: i32, n: i32, l: usize, lStride: i32, b: usize, stride: i32): void {
  if (m <= LEAF) {
    for (let i = 1; i < m; i++) addRows(i, n, -1, b, stride, l + i * lStride, b + i * stride);
    return;
  }
  const h = half(m);
  solveLowerMatrix(h, n, l, lStride, b, stride);
  subtractProduct(m - h, n, h, l + h * lStride, lStride, b, b + h * stride, stride);
  solveLowerMatrix(m - h, n, l + h * (lStride + 8), lStride, b + h * stride, stride);
}

/** x ← x / (the number at `divisor`), using the entry at `spare` for the reciprocal. */
export function divide(n: i32, x: usize, divisor: usize, spare: usize): void {
  putQuotient(spare, 1, 0, re(divisor), im(divisor));
  scale(n, re(spare), im(spare), x);
}

/** B ← U⁻¹ B for an m × n matrix B. */
export function solveUpperMatrix(m: i32, n: i32, u: usize, uStride: i32, b: usize, stride: i32, spare: usize): void {
  if (m <= LEAF) {
    for (let i = m - 1; i >= 0; i--) {
      const diagonal = u + i * (uStride + 8);
      addRows(m - 1 - i, n, -1, b + (i + 1) * stride, stride, diagonal + 8, b + i * stride);
      divide(n, b + i * stride, diagonal, spare);
    }
    return;
  }
  const h = half(m);
  solveUpperMatrix(m - h, n, u + h * (uStride + 8), uStride, b + h * stride, stride, spare);
  subtractProduct(h, n, m - h, u + h * 8, uStride, b + h * stride, b, stride);
  solveUpperMatrix(h, n, u, uStride, b, stride, spare);
}

/** x ← L⁻¹ x */
export function solveLower(n: i32, l: usize, stride: i32, x: usize): void {
  let i = 0;
  for (; !gap && i + 4 <= n; i += 4) {
    const y = x + i * 8;
    const block = l + i * (stride + 8);
    addMatrixVector(4, i, -1, l + i * stride, stride, x, y);
    const y0 = re(y);
    const y1 = re(y + 8) - re(block + stride) * y0;
    const y2 = re(y + 16) - re(block + 2 * stride) * y0 - re(block + 2 * stride + 8) * y1;
    const last = block + 3 * stride;
    v128.store(y, f64x2(y0, y1));
    v128.store(y, f64x2(y2, re(y + 24) - re(last) * y0 - re(last + 8) * y1 - re(last + 16) * y2), 16);
  }
  for (; i < n; i++) {
    const sum = dot(i, l + i * stride, x, 1);
    put(x + i * 8, re(x + i * 8) - sum, im(x + i * 8) - dotIm);
  }
}

/** x ← U⁻¹ x, where a row of U reaches at most `reach` entries past the diagonal. */
export function solveUpper(n: i32, reach: i32, u: usize, stride: i32, x: usize): void {
  let left = n;
  for (; !gap && reach >= n && left >= 4; left -= 4) {
    const y = x + (left - 4) * 8;
    const d0 = u + (left - 4) * (stride + 8);
    const d1 = d0 + stride + 8;
    const d2 = d1 + stride + 8;
    addMatrixVector(4, n - left, -1, d0 + 32, stride, y + 32, y);
    const y3 = re(y + 24) / re(d2 + stride + 8);
    const y2 = (re(y + 16) - re(d2 + 8) * y3) / re(d2);
    const y1 = (re(y + 8) - re(d1 + 16) * y3 - re(d1 + 8) * y2) / re(d1);
    v128.store(y, f64x2((re(y) - re(d0 + 24) * y3 - re(d0 + 16) * y2 - re(d0 + 8) * y1) / re(d0), y1));
    v128.store(y, f64x2(y2, y3), 16);
  }
  for (let i = left - 1; i >= 0; i--) {
    const diagonal = u + i * (stride + 8);
    const y = x + i * 8;
    const sum = dot(min(reach, n - 1 - i), diagonal + 8, y + 8, 1);
    putQuotient(y, re(y) - sum, im(y) - dotIm, re(diagonal), im(diagonal));
  }
}

/** x ← U⁻ᵀ x */
export function solveUpperTransposed(n: i32, reach: i32, u: usize, stride: i32, x: usize): void {
  for (let i = 0; i < n; i++, x += 8, u += stride + 8) {
    putQuotient(x, re(x), im(x), re(u), im(u));
    axpy(min(reach, n - 1 - i), -re(x), -im(x), u + 8, x + 8);
  }
}

/** x ← L⁻ᵀ x */
export function solveLowerTransposed(n: i32, l: usize, stride: i32, x: usize): void {
  for (let i = n - 1; i > 0; i--) axpy(i, -re(x + i * 8), -im(x + i * 8), l + i * stride, x);
}
