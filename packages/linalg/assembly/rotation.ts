// Plane rotations R(s) = [c, s; −s̄, c] with c real. The adjoint is R(−s) and the conjugate is R(s̄).
import { both, mad, msub, mul } from "./lanes";
import { gap, hypot, im, put, re, TINY } from "./memory";

/** The rotation last chosen by `aim`. */
export let cosine: f64 = 1;
export let sineRe: f64 = 0;
export let sineIm: f64 = 0;

/** Chooses the rotation that takes (x, y) to a multiple of (1, 0). */
export function aim(xr: f64, xi: f64, yr: f64, yi: f64): void {
  const modulus = hypot(xr, xi);
  const length = hypot(modulus, hypot(yr, yi));
  const phaseRe = modulus > TINY ? xr / modulus : 1;
  const phaseIm = modulus > TINY ? xi / modulus : 0;
  const isZero = !(length > TINY);
  cosine = isZero ? 1 : modulus / length;
  sineRe = isZero ? 0 : (phaseRe * yr + phaseIm * yi) / length;
  sineIm = isZero ? 0 : (phaseIm * yr - phaseRe * yi) / length;
}

/** (x, y) ← R(s) (x, y) for n pairs that lie `step` bytes apart. */
export function rotate(n: i32, c: f64, sr: f64, si: f64, x: usize, y: usize, step: i32): void {
  const g = gap;
  const cc = both(c);
  const ss = both(sr);
  const tt = both(si);
  for (; !g && step === 8 && n >= 2; n -= 2, x += 16, y += 16) {
    const u = v128.load(x);
    const v = v128.load(y);
    v128.store(x, mad(mul(cc, u), ss, v));
    v128.store(y, msub(mul(cc, v), ss, u));
  }
  for (; step === 8 && n >= 2; n -= 2, x += 16, y += 16) {
    const ur = v128.load(x);
    const ui = v128.load(x + g);
    const vr = v128.load(y);
    const vi = v128.load(y + g);
    v128.store(x, msub(mad(mul(cc, ur), ss, vr), tt, vi));
    v128.store(x + g, mad(mad(mul(cc, ui), ss, vi), tt, vr));
    v128.store(y, msub(msub(mul(cc, vr), ss, ur), tt, ui));
    v128.store(y + g, mad(msub(mul(cc, vi), ss, ui), tt, ur));
  }
  for (; n > 0; n--, x += step, y += step) {
    const ur = re(x);
    const ui = im(x);
    const vr = re(y);
    const vi = im(y);
    put(x, c * ur + sr * vr - si * vi, c * ui + sr * vi + si * vr);
    put(y, c * vr - sr * ur - si * ui, c * vi - sr * ui + si * ur);
  }
}

/**
 * T ← R T Rᴴ and Q ← Q Rᴴ in the plane (k, k + 1), for the rotation last aimed. Only columns `left` to `right` of
 * the two rows change, and rows `top` to `bottom` of the two columns. The rows of z are the columns of Q; 0 means none.
 */
export function rotateSimilar(
  n: i32,
  k: i32,
  left: i32,
  right: i32,
  top: i32,
  bottom: i32,
  t: usize,
  stride: i32,
  z: usize,
): void {
  const row = t + k * stride + left * 8;
  const column = t + top * stride + k * 8;
  rotate(right - left + 1, cosine, sineRe, sineIm, row, row + stride, 8);
  rotate(bottom - top + 1, cosine, sineRe, -sineIm, column, column + 8, stride);
  if (z) rotate(n, cosine, sineRe, -sineIm, z + k * stride, z + (k + 1) * stride, 8);
}
