// The real Schur form of a Hessenberg matrix by implicit double shifts (Francis 1962).

import { chainAcross, chainDown, recordLink, reflectColumns, reflectRows } from "./bulge";
import { blockStart, PATIENCE } from "./deflation";
import { deflateEarly, FEWEST_EARLY, GOOD_GAIN, SHIFTS, WINDOW } from "./early-deflation";
import { both } from "./lanes";
import { re, TINY } from "./memory";
import { aim, rotateSimilar } from "./rotation";

/** Steps for which only the entries near the diagonal are updated, before the rest catch up (empirical). */
const LINKS = 16;

/**
 * One sweep over rows `first` to `last`, with the shifts μ ± i ν, or μ ± ν if ν is negative.
 * Without z only that block is kept up to date. The rows of h and z are padded to a multiple of 8 entries.
 */
export function sweepFrancis(n: i32, first: i32, last: i32, mu: f64, nu: f64, h: usize, stride: i32, z: usize): void {
  const top = z ? 0 : first;
  const right = z ? n - 1 : last;
  const corner = h + first * (stride + 8);
  const offset = re(corner) - mu;
  const size = abs(offset) + abs(nu) + abs(re(corner + stride));
  const below = re(corner + stride) / size;
  let p = below * re(corner + 8) + offset * (offset / size) + nu * (abs(nu) / size);
  let q = below * (offset + re(corner + stride + 8) - mu);
  let r = below * re(corner + 2 * stride + 8);
  for (let start = first, end = first; end < last - 1; start = end) {
    end = min(last - 1, (start & ~7) + LINKS);
    const above = max(top, start & ~7);
    const edge = min(right + 1, (end + 9) & ~7);
    for (let k = start; k < end; k++) {
      const d = h + k * (stride + 8);
      const sum = abs(p) + abs(q) + abs(r);
      if (sum > TINY) {
        const unit: f64 = sum > 1e-140 ? 1 : 1e150;
        const length = sqrt(p * unit * (p * unit) + q * unit * (q * unit) + r * unit * (r * unit));
        const beta = copysign(unit === 1 ? length : length / unit, -p);
        const tau = (beta - p) / beta;
        const v1 = q / (p - beta);
        const v2 = r / (p - beta);
        if (k > first) store<f64>(d - 8, beta);
        reflectRows(edge - k, d, stride, tau, v1, v2);
        reflectColumns(min(k + 3, last) - above + 1, h + above * stride + k * 8, stride, tau, v1, v2);
        recordLink(k - start, tau, v1, v2);
      } else recordLink(k - start, 0, 0, 0);
      if (k > first) {
        store<f64>(d + stride - 8, 0);
        store<f64>(d + 2 * stride - 8, 0);
      }
      p = re(d + stride);
      q = re(d + 2 * stride);
      r = k + 3 <= last ? re(d + 3 * stride) : 0;
    }
    chainDown(end - start, right + 1 - edge, h + start * stride + edge * 8, stride);
    if (above > top) chainAcross(end - start, above - (top & ~7), h + (top & ~7) * stride + start * 8, stride);
    if (z) chainDown(end - start, n, z + start * stride, stride);
  }
  aim(p, 0, q, 0);
  rotateSimilar(n, last - 1, last - 2, right, top, last, h, stride, z);
  store<f64>(h + last * stride + (last - 2) * 8, 0);
}

/** For the 2 × 2 block [a, b; c, d] at `block`, the eigenvalues are (a + d)/2 ± √ of this. */
export function discriminant(block: usize, stride: i32): f64 {
  const half = 0.5 * (re(block) - re(block + stride + 8));
  return half * half + re(block + 8) * re(block + stride);
}

/** Stores the eigenvalues of the 2 × 2 block at row k, and makes it triangular if they are real. */
function finishPair(n: i32, k: i32, h: usize, stride: i32, z: usize, values: usize): void {
  const block = h + k * (stride + 8);
  const square = discriminant(block, stride);
  const half = 0.5 * (re(block) - re(block + stride + 8));
  if (square >= 0) {
    aim(half + copysign(sqrt(square), half), 0, re(block + stride), 0);
    rotateSimilar(n, k, k, z ? n - 1 : k + 1, z ? 0 : k, k + 1, h, stride, z);
    store<f64>(block + stride, 0);
    v128.store(values + k * 8, f64x2(re(block), re(block + stride + 8)));
  } else {
    v128.store(values + k * 8, both(re(block + stride + 8) + half));
    v128.store(values + (n + k) * 8, f64x2(sqrt(-square), -sqrt(-square)));
  }
}

/**
 * Returns whether it converged. `values` takes n real parts, then n imaginary parts, and must start as zeros.
 * `work` serves early deflation.
 */
export function iterateReal(n: i32, h: usize, stride: i32, z: usize, values: usize, work: usize): bool {
  let sweeps = 0;
  // The shifts from early deflation that are still to be used.
  let nextShift = 0;
  let lastShift = 0;
  for (let last = n - 1; last >= 0; ) {
    const first = blockStart(last, h, stride);
    const d = h + last * (stride + 8);
    if (first >= last - 1) {
      if (first === last) store<f64>(values + last * 8, re(d));
      else finishPair(n, first, h, stride, z, values);
      last = first - 1;
      sweeps = 0;
      continue;
    }
    if (++sweeps > PATIENCE) return false;
    // A block that stalls is left to the plain iteration and its exceptional shifts.
    if (last - first >= FEWEST_EARLY && sweeps < 2 * WINDOW) {
      if (nextShift <= lastShift) {
        nextShift = deflateEarly(n, first, last, h, stride, z, work) - 1;
        lastShift = WINDOW - 1 - nextShift >= GOOD_GAIN ? nextShift : max(0, nextShift - SHIFTS);
        continue;
      }
      const shift = work + nextShift * 8;
      const imaginary = abs(re(shift + WINDOW * 8));
      const isPair = imaginary > 0 || re(shift + (WINDOW - 1) * 8) === 0;
      const other = re(isPair ? shift - 8 : shift);
      sweepFrancis(n, first, last, 0.5 * (re(shift) + other), imaginary - 0.5 * abs(re(shift) - other), h, stride, z);
      nextShift -= isPair ? 2 : 1;
      continue;
    }
    const block = d - stride - 8;
    const square = discriminant(block, stride);
    const half = 0.5 * (re(block) - re(d));
    // A real pair gives the shift nearer the corner, twice.
    let mu = re(d) + half - (square >= 0 ? copysign(sqrt(square), half) : 0);
    let nu = sqrt(max(0, -square));
    if (sweeps % 10 === 0) {
      // An arbitrary shift breaks cycles (Martin, Peters & Wilkinson 1970).
      const size = abs(re(d - 8)) + abs(re(block - 8));
      mu = re(d) + 0.75 * size;
      nu = 0.66 * size;
    }
    sweepFrancis(n, first, last, mu, nu, h, stride, z);
  }
  return true;
}
