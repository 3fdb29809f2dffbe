import { add, both, mad, msub, mul, total } from "./lanes";
import { gap, im, put, re } from "./memory";

/** The imaginary part of the last `dot`. */
export let dotIm: f64 = 0;

export function dotPlane(n: i32, x: usize, y: usize): f64 {
  let s0 = both(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (; n >= 8; n -= 8, x += 64, y += 64) {
    s0 = mad(s0, v128.load(x), v128.load(y));
    s1 = mad(s1, v128.load(x, 16), v128.load(y, 16));
    s2 = mad(s2, v128.load(x, 32), v128.load(y, 32));
    s3 = mad(s3, v128.load(x, 48), v128.load(y, 48));
  }
  for (; n >= 2; n -= 2, x += 16, y += 16) s0 = mad(s0, v128.load(x), v128.load(y));
  const sum = total(add(add(s0, s1), add(s2, s3)));
  return n > 0 ? sum + re(x) * re(y) : sum;
}

/** The real part of Σ x y, with x conjugated when `sign` is −1. */
export function dot(n: i32, x: usize, y: usize, sign: f64): f64 {
  const g = gap;
  dotIm = 0;
  if (!g) return dotPlane(n, x, y);
  let rr = both(0);
  let ii = rr;
  let ri = rr;
  let ir = rr;
  for (; n >= 2; n -= 2, x += 16, y += 16) {
    const xr = v128.load(x);
    const xi = v128.load(x + g);
    const yr = v128.load(y);
    const yi = v128.load(y + g);
    rr = mad(rr, xr, yr);
    ii = mad(ii, xi, yi);
    ri = mad(ri, xr, yi);
    ir = mad(ir, xi, yr);
  }
  dotIm = total(ri) + sign * total(ir);
  const sum = total(rr) - sign * total(ii);
  if (n <= 0) return sum;
  dotIm += re(x) * im(y) + sign * im(x) * re(y);
  return sum + re(x) * re(y) - sign * im(x) * im(y);
}

export function axpyPlane(n: i32, alpha: f64, x: usize, y: usize): void {
  const a = both(alpha);
  for (; n >= 8; n -= 8, x += 64, y += 64) {
    v128.store(y, mad(v128.load(y), a, v128.load(x)));
    v128.store(y, mad(v128.load(y, 16), a, v128.load(x, 16)), 16);
    v128.store(y, mad(v128.load(y, 32), a, v128.load(x, 32)), 32);
    v128.store(y, mad(v128.load(y, 48), a, v128.load(x, 48)), 48);
  }
  for (; n >= 2; n -= 2, x += 16, y += 16) v128.store(y, mad(v128.load(y), a, v128.load(x)));
  if (n > 0) store<f64>(y, re(y) + alpha * re(x));
}

/** y += α x */
export function axpy(n: i32, alphaRe: f64, alphaIm: f64, x: usize, y: usize): void {
  const g = gap;
  if (!g) {
    axpyPlane(n, alphaRe, x, y);
    return;
  }
  const ar = both(alphaRe);
  const ai = both(alphaIm);
  for (; n >= 2; n -= 2, x += 16, y += 16) {
    const xr = v128.load(x);
    const xi = v128.load(x + g);
    v128.store(y, msub(mad(v128.load(y), ar, xr), ai, xi));
    v128.store(y + g, mad(mad(v128.load(y + g), ar, xi), ai, xr));
  }
  if (n > 0) put(y, re(y) + alphaRe * re(x) - alphaIm * im(x), im(y) + alphaRe * im(x) + alphaIm * re(x));
}

export function scalePlane(n: i32, alpha: f64, x: usize): void {
  const a = both(alpha);
  for (; n >= 2; n -= 2, x += 16) v128.store(x, mul(a, v128.load(x)));
  if (n > 0) store<f64>(x, alpha * re(x));
}

export function scale(n: i32, alphaRe: f64, alphaIm: f64, x: usize): void {
  if (alphaIm === 0) {
    scalePlane(n, alphaRe, x);
    if (gap) scalePlane(n, alphaRe, x + gap);
    return;
  }
  for (; n > 0; n--, x += 8) put(x, alphaRe * re(x) - alphaIm * im(x), alphaRe * im(x) + alphaIm * re(x));
}

function swapPlane(n: i32, x: usize, y: usize): void {
  for (; n >= 2; n -= 2, x += 16, y += 16) {
    const held = v128.load(x);
    v128.store(x, v128.load(y));
    v128.store(y, held);
  }
  if (n <= 0) return;
  const last = re(x);
  store<f64>(x, re(y));
  store<f64>(y, last);
}

export function swap(n: i32, x: usize, y: usize): void {
  if (x === y) return;
  swapPlane(n, x, y);
  if (gap) swapPlane(n, x + gap, y + gap);
}

/** The largest real or imaginary part in absolute value, or NaN if there is one. */
export function largest(n: i32, x: usize): f64 {
  const g = gap;
  let top = both(0);
  let poison = top;
  for (; n >= 2; n -= 2, x += 16) {
    const real = f64x2.abs(v128.load(x));
    const imaginary = f64x2.abs(v128.load(x + g));
    top = f64x2.pmax(top, f64x2.pmax(real, imaginary));
    poison = add(poison, add(real, imaginary));
  }
  if (!(total(poison) >= 0)) return total(poison);
  const found = max(f64x2.extract_lane(top, 0), f64x2.extract_lane(top, 1));
  return n > 0 ? max(found, max(abs(re(x)), abs(im(x)))) : found;
}

/** The Euclidean norm. It is rescaled only when the squares overflow or underflow. */
export function norm(n: i32, x: usize): f64 {
  let sum = dot(n, x, x, -1);
  if (sum > 1e-280 && sum < 1e280) return sqrt(sum);
  const top = largest(n, x);
  if (top === 0) return 0;
  sum = 0;
  for (; n > 0; n--, x += 8) sum += (re(x) / top) * (re(x) / top) + (im(x) / top) * (im(x) / top);
  return top * sqrt(sum);
}

/** sums += |re x| + |im x| */
export function addMagnitudes(n: i32, x: usize, sums: usize): void {
  const g = gap;
  for (; n >= 2; n -= 2, x += 16, sums += 16) {
    const sum = add(v128.load(sums), f64x2.abs(v128.load(x)));
    v128.store(sums, g ? add(sum, f64x2.abs(v128.load(x + g))) : sum);
  }
  if (n > 0) store<f64>(sums, re(sums) + abs(re(x)) + abs(im(x)));
}
