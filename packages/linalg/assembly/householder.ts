// Reflections H = I − τ v vᴴ with v[0] = 1 and τ real, and the QR decomposition
// (Golub & Van Loan 2013, §5.1 and §5.4).

import { BLOCK, extendBlock, FEWEST_BLOCKED, reflectBlock } from "./block-reflection";
import { exchange } from "./lu";
import { clear, copy, gap, hypot, im, put, putQuotient, re, setIdentity, TINY } from "./memory";
import { axpy, dot, dotIm, norm, scale, swap } from "./vector";

/** Overwrites x with v, stores the first entry of H x at `head`, and returns τ. */
export function makeReflection(n: i32, x: usize, head: usize): f64 {
  const xr = re(x);
  const xi = im(x);
  const tail = norm(n - 1, x + 8);
  let tau: f64 = 0;
  put(head, xr, xi);
  if (tail > TINY) {
    const modulus = hypot(xr, xi);
    const length = hypot(modulus, tail);
    if (modulus > TINY) put(head, (-xr / modulus) * length, (-xi / modulus) * length);
    else put(head, -length, 0);
    putQuotient(x, 1, 0, xr - re(head), xi - im(head));
    scale(n - 1, re(x), im(x), x + 8);
    tau = 1 + modulus / length;
  }
  put(x, 1, 0);
  return tau;
}

/** Reflects `count` vectors of length n. */
export function reflect(count: i32, n: i32, v: usize, tau: f64, x: usize, stride: i32): void {
  if (tau === 0) return;
  for (; count > 0; count--, x += stride) {
    const sum = dot(n, v, x, -1);
    axpy(n, -tau * sum, -tau * dotIm, v, x);
  }
}

/** Moves the longest remaining column to place k. `norms` holds each length, and its value when last computed. */
function choosePivot(m: i32, n: i32, k: i32, a: usize, order: usize, norms: usize): void {
  let best = k;
  for (let j = k; j < n; j++) {
    const column = a + j * m * 8;
    const entry = norms + j * 16;
    let length: f64 = 0;
    if (k > 0 && re(entry) > 0) {
      const ratio = hypot(re(column + (k - 1) * 8), im(column + (k - 1) * 8)) / re(entry);
      length = re(entry) * sqrt(max(0, 1 - ratio * ratio));
    }
    // Downdating cancels, so a length that has shrunk much is computed afresh (Drmač & Bujanović 2008).
    if (k === 0 || length < 1e-4 * re(entry + 8)) {
      length = norm(m - k, column + k * 8);
      store<f64>(entry, length, 8);
    }
    store<f64>(entry, length);
    if (length > re(norms + best * 16)) best = j;
  }
  swap(m, a + k * m * 8, a + best * m * 8);
  swap(2, norms + k * 16, norms + best * 16);
  exchange(order + k * 8, order + best * 8);
}

/**
 * QR of an m × n matrix whose columns are contiguous. Each keeps its part of R above the diagonal and its v below.
 * `extras` takes the diagonal of R, the τ and the column order, n entries each.
 * `norms` is 0 for no pivoting. `work` holds BLOCK (2 m + n) entries.
 */
export function factorQR(m: i32, n: i32, a: usize, extras: usize, norms: usize, work: usize): void {
  const isBlocked = !gap && !norms && n >= FEWEST_BLOCKED;
  const order = extras + n * 16;
  for (let j = 0; j < n; j++) put(order + j * 8, <f64>j, 0);
  for (let k = 0; k < min(m, n); k++) {
    if (norms) choosePivot(m, n, k, a, order, norms);
    const v = a + k * (m + 1) * 8;
    const tau = makeReflection(m - k, v, extras + k * 8);
    store<f64>(extras + (n + k) * 8, tau);
    const first = k - (k % BLOCK);
    const end = isBlocked && first + BLOCK <= min(m, n - 1) ? first + BLOCK : n;
    reflect(end - k - 1, m - k, v, tau, v + m * 8, m * 8);
    if (end === n) continue;
    const length = m - first;
    const w = work + BLOCK * m * 8;
    const scratch = w + BLOCK * m * 8;
    const row = work + (k - first) * m * 8;
    clear(k - first, row);
    copy(m - k, v, row + (k - first) * 8);
    extendBlock(k - first, length, tau, work, w, m * 8, scratch);
    if (k === end - 1) reflectBlock(BLOCK, n - end, length, w, work, m * 8, a + (end * m + first) * 8, m * 8, scratch);
  }
}

/** Writes the least-squares solution on the first `rank` columns to x, and overwrites b. */
export function solveQR(m: i32, n: i32, rank: i32, a: usize, extras: usize, b: usize, x: usize): void {
  for (let k = 0; k < rank; k++) reflect(1, m - k, a + k * (m + 1) * 8, re(extras + (n + k) * 8), b + k * 8, 0);
  clear(n, x);
  for (let k = rank - 1; k >= 0; k--) {
    const entry = x + <i32>re(extras + (2 * n + k) * 8) * 8;
    putQuotient(entry, re(b + k * 8), im(b + k * 8), re(extras + k * 8), im(extras + k * 8));
    axpy(k, -re(entry), -im(entry), a + k * m * 8, b);
  }
}

/** Writes the first `count` columns of Q, each contiguous. */
export function formQ(m: i32, n: i32, count: i32, a: usize, extras: usize, q: usize): void {
  setIdentity(count, m, q, m * 8);
  for (let k = min(min(m, n), count) - 1; k >= 0; k--) {
    const offset = k * (m + 1) * 8;
    reflect(count - k, m - k, a + offset, re(extras + (n + k) * 8), q + offset, m * 8);
  }
}
