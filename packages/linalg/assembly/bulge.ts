// The reflections of three entries that chase a bulge, applied singly or as a recorded chain.
import { both, mad, msub, spread } from "./lanes";
import { BUFFER, re } from "./memory";

const CHAIN = BUFFER;

/** Applies I − τ v vᵀ, v = (1, v1, v2), to n entries of three neighbouring rows. */
// @inline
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
// @inline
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

/** Records link k of the chain, which acts on entries k to k + 2. */
// @inline
export function recordLink(k: i32, tau: f64, v1: f64, v2: f64): void {
  const t = CHAIN + k * 40;
  store<f64>(t, tau);
  store<f64>(t, v1, 8);
  store<f64>(t, v2, 16);
  store<f64>(t, tau * v1, 24);
  store<f64>(t, tau * v2, 32);
}

// @inline
function fetch(x: usize, pair: i32, apart: i32, isAcross: bool): v128 {
  if (!isAcross) return v128.load(x + pair * 16);
  return v128.load64_lane(x + (2 * pair + 1) * apart, v128.load64_zero(x + 2 * pair * apart), 1);
}

// @inline
function place(x: usize, pair: i32, apart: i32, isAcross: bool, value: v128): void {
  if (isAcross) {
    v128.store64_lane(x + 2 * pair * apart, value, 0);
    v128.store64_lane(x + (2 * pair + 1) * apart, value, 1);
  } else v128.store(x + pair * 16, value);
}

/** Runs the chain along eight lines at a time. Each entry is loaded and stored once, not three times. */
// @inline
function runChain(links: i32, lines: i32, x: usize, step: i32, apart: i32, isAcross: bool): void {
  const end = CHAIN + links * 40;
  for (; lines > 0; lines -= 8, x += 8 * apart) {
    let p0 = fetch(x, 0, apart, isAcross);
    let q0 = fetch(x + step, 0, apart, isAcross);
    let p1 = fetch(x, 1, apart, isAcross);
    let q1 = fetch(x + step, 1, apart, isAcross);
    let p2 = fetch(x, 2, apart, isAcross);
    let q2 = fetch(x + step, 2, apart, isAcross);
    let p3 = fetch(x, 3, apart, isAcross);
    let q3 = fetch(x + step, 3, apart, isAcross);
    let y = x;
    for (let t = CHAIN; t < end; t += 40, y += step) {
      const tau = spread(t);
      const v1 = v128.load64_splat(t, 8);
      const v2 = v128.load64_splat(t, 16);
      const t1 = v128.load64_splat(t, 24);
      const t2 = v128.load64_splat(t, 32);
      let r = fetch(y + 2 * step, 0, apart, isAcross);
      let sum = mad(mad(p0, v2, r), v1, q0);
      place(y, 0, apart, isAcross, msub(p0, sum, tau));
      p0 = msub(q0, sum, t1);
      q0 = msub(r, sum, t2);
      r = fetch(y + 2 * step, 1, apart, isAcross);
      sum = mad(mad(p1, v2, r), v1, q1);
      place(y, 1, apart, isAcross, msub(p1, sum, tau));
      p1 = msub(q1, sum, t1);
      q1 = msub(r, sum, t2);
      r = fetch(y + 2 * step, 2, apart, isAcross);
      sum = mad(mad(p2, v2, r), v1, q2);
      place(y, 2, apart, isAcross, msub(p2, sum, tau));
      p2 = msub(q2, sum, t1);
      q2 = msub(r, sum, t2);
      r = fetch(y + 2 * step, 3, apart, isAcross);
      sum = mad(mad(p3, v2, r), v1, q3);
      place(y, 3, apart, isAcross, msub(p3, sum, tau));
      p3 = msub(q3, sum, t1);
      q3 = msub(r, sum, t2);
    }
    place(y, 0, apart, isAcross, p0);
    place(y + step, 0, apart, isAcross, q0);
    place(y, 1, apart, isAcross, p1);
    place(y + step, 1, apart, isAcross, q1);
    place(y, 2, apart, isAcross, p2);
    place(y + step, 2, apart, isAcross, q2);
    place(y, 3, apart, isAcross, p3);
    place(y + step, 3, apart, isAcross, q3);
  }
}

/** The chain from the left. The number of columns is rounded up to a multiple of 8. */
export function chainDown(links: i32, columns: i32, x: usize, stride: i32): void {
  runChain(links, columns, x, stride, 8, false);
}

/** The chain from the right, on a multiple of 8 rows. */
export function chainAcross(links: i32, rows: i32, x: usize, stride: i32): void {
  runChain(links, rows, x, 8, stride, true);
}
