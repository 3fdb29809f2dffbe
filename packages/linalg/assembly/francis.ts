// The real Schur form of a Hessenberg matrix by implicit double shifts (Francis 1962).
import { blockStart, PATIENCE } from "./deflation";
import { both, mad, msub } from "./lanes";
import { re, TINY } from "./memory";
import { aim, rotateSimilar } from "./rotation";

/** Applies I − τ v vᵀ, v = (1, v1, v2), to n entries of three neighbouring rows. */
export function reflectRows(n: i32, x: usize, stride: i32, tau: f64, v1: f64, v2: f64): void {
  const a1 = both(v1);
  const a2 = both(v2);
  const t0 = both(tau);
  const t1 = both(tau * v1);
  const t2 = both(tau * v2);
  let y = x + stride;
  let z = y + stride;
  for (; n >= 2; n -= 2, x += 16, y += 16, z += 16) {
    const p = v128.load(x);
    const q = v128.load(y);
    const r = v128.load(z);
    const sum = mad(mad(p, a1, q), a2, r);
    v128.store(x, msub(p, sum, t0));
    v128.store(y, msub(q, sum, t1));
    v128.store(z, msub(r, sum, t2));
  }
  if (n > 0) reflectTriple(x, stride, tau, v1, v2);
}

function reflectTriple(x: usize, step: i32, tau: f64, v1: f64, v2: f64): void {
  const sum = re(x) + v1 * re(x + step) + v2 * re(x + 2 * step);
  store<f64>(x, re(x) - sum * tau);
  store<f64>(x + step, re(x + step) - sum * (tau * v1));
  store<f64>(x + 2 * step, re(x + 2 * step) - sum * (tau * v2));
}

/** The same reflection on n entries of three neighbouring columns. */
export function reflectColumns(n: i32, x: usize, stride: i32, tau: f64, v1: f64, v2: f64): void {
  const a1 = both(v1);
  const a2 = both(v2);
  const t0 = both(tau);
  const t1 = both(tau * v1);
  const t2 = both(tau * v2);
  for (; n >= 2; n -= 2, x += 2 * stride) {
    const y = x + stride;
    const upper = v128.load(x);
    const lower = v128.load(y);
    const r = v128.load64_lane(y, v128.load64_zero(x, 16), 1, 16);
    const p = f64x2.shuffle(upper, lower, 0, 2);
    const q = f64x2.shuffle(upper, lower, 1, 3);
    const sum = mad(mad(p, a1, q), a2, r);
    const first = msub(p, sum, t0);
    const second = msub(q, sum, t1);
    const third = msub(r, sum, t2);
    v128.store(x, f64x2.shuffle(first, second, 0, 2));
    v128.store(y, f64x2.shuffle(first, second, 1, 3));
    v128.store64_lane(x, third, 0, 16);
    v128.store64_lane(y, third, 1, 16);
  }
  if (n > 0) reflectTriple(x, 8, tau, v1, v2);
}

/** One sweep over rows `first` to `last`, with the shifts μ ± i ν. Without z only that block is kept up to date. */
export function sweepFrancis(n: i32, first: i32, last: i32, mu: f64, nu: f64, h: usize, stride: i32, z: usize): void {
  const top = z ? 0 : first;
  const right = z ? n - 1 : last;
  const corner = h + first * (stride + 8);
  const offset = re(corner) - mu;
  const size = abs(offset) + nu + abs(re(corner + stride));
  const below = re(corner + stride) / size;
  let p = below * re(corner + 8) + offset * (offset / size) + nu * (nu / size);
  let q = below * (offset + re(corner + stride + 8) - mu);
  let r = below * re(corner + 2 * stride + 8);
  for (let k = first; k < last - 1; k++) {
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
      reflectRows(right - k + 1, d, stride, tau, v1, v2);
      reflectColumns(min(k + 3, last) - top + 1, h + top * stride + k * 8, stride, tau, v1, v2);
      if (z) reflectRows(n, z + k * stride, stride, tau, v1, v2);
    }
    if (k > first) {
      store<f64>(d + stride - 8, 0);
      store<f64>(d + 2 * stride - 8, 0);
    }
    p = re(d + stride);
    q = re(d + 2 * stride);
    r = k + 3 <= last ? re(d + 3 * stride) : 0;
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

/** Returns whether it converged. `values` takes n real parts, then n imaginary parts, and must start as zeros. */
export function iterateReal(n: i32, h: usize, stride: i32, z: usize, values: usize): bool {
  let sweeps = 0;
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
