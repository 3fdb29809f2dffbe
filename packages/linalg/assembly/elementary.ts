// Elementary functions, two at a time: an exact reduction of the argument (Cody & Waite 1980), then a Taylor series.
// Each loop takes n entries, padded to an even number. It writes NaN for an argument outside the range that the
// reduction covers, and returns whether there was one.
import { add, both, mad, msub, mul, spread, sub } from "./lanes";

/** (eʳ − 1 − r) / r² in powers of r. */
const EXPONENTIAL = memory.data<f64>([
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
  1.0 / 479001600,
  1.0 / 6227020800,
]);
/** (sin r − r) / r³ in powers of r². */
const SINE = memory.data<f64>([
  -1.0 / 6,
  1.0 / 120,
  -1.0 / 5040,
  1.0 / 362880,
  -1.0 / 39916800,
  1.0 / 6227020800,
  -1.0 / 1307674368000,
  1.0 / 355687428096000,
]);
/** (cos r − 1) / r² in powers of r². */
const COSINE = memory.data<f64>([
  -1.0 / 2,
  1.0 / 24,
  -1.0 / 720,
  1.0 / 40320,
  -1.0 / 3628800,
  1.0 / 479001600,
  -1.0 / 87178291200,
  1.0 / 20922789888000,
]);
/** 2 (artanh s − s) / s³ in powers of s². */
const ARTANH = memory.data<f64>([
  2.0 / 3,
  2.0 / 5,
  2.0 / 7,
  2.0 / 9,
  2.0 / 11,
  2.0 / 13,
  2.0 / 15,
  2.0 / 17,
  2.0 / 19,
  2.0 / 21,
  2.0 / 23,
  2.0 / 25,
]);
/** In pieces whose products with a whole number below 2²⁰ are exact, but for the last. */
const LOG_TWO = memory.data<f64>([0.6931471803691238, 1.9082149292705877e-10]);
const HALF_PI = memory.data<f64>([1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21]);
/** Adding this rounds to a whole number, which is left in the low bits. */
const ROUNDER = memory.data<f64>([6755399441055744.0]);
const ONE = memory.data<f64>([1]);
const LOG2_E = memory.data<f64>([Math.LOG2E]);
const TWO_OVER_PI = memory.data<f64>([2 / Math.PI]);

// @inline
function cubic(c: usize, x: v128, square: v128): v128 {
  return mad(mad(spread(c), x, spread(c + 8)), square, mad(spread(c + 16), x, spread(c + 24)));
}

/** A polynomial of 8 or 12 terms, as a tree of short chains (Estrin 1960). */
// @inline
function series(c: usize, terms: i32, x: v128): v128 {
  const square = mul(x, x);
  const fourth = mul(square, square);
  let tail = cubic(c + 32, x, square);
  if (terms > 8) tail = mad(tail, fourth, cubic(c + 64, x, square));
  return mad(cubic(c, x, square), fourth, tail);
}

/** eˣ − offset, as (2ᵏ − offset) + 2ᵏ (eʳ − 1). */
// @inline
function exponential(x: v128, offset: v128): v128 {
  const rounded = mad(spread(ROUNDER), x, spread(LOG2_E));
  const k = sub(rounded, spread(ROUNDER));
  const r = msub(msub(x, k, spread(LOG_TWO)), k, spread(LOG_TWO + 8));
  const power = i64x2.add(i64x2.shl(rounded, 52), spread(ONE));
  return mad(sub(power, offset), power, mad(r, mul(r, r), series(EXPONENTIAL, 12, r)));
}

export function mapExp(n: i32, x: usize, y: usize): bool {
  const limit = both(660);
  let missed = both(0);
  for (; n > 0; n -= 2, x += 16, y += 16) {
    const argument = v128.load(x);
    const outside = f64x2.gt(f64x2.abs(argument), limit);
    v128.store(y, v128.or(exponential(argument, both(0)), outside));
    missed = v128.or(missed, outside);
  }
  return v128.any_true(missed);
}

/** tanh x = m / (m + 2) with m = e²ˣ − 1. Beyond 20 it rounds to 1. */
export function mapTanh(n: i32, x: usize, y: usize): bool {
  const limit = both(20);
  for (; n > 0; n -= 2, x += 16, y += 16) {
    const argument = v128.load(x);
    const size = f64x2.abs(argument);
    const clamped = f64x2.pmin(size, limit);
    const m = exponential(add(clamped, clamped), spread(ONE));
    v128.store(y, v128.or(f64x2.div(m, add(m, add(spread(ONE), spread(ONE)))), v128.xor(argument, size)));
  }
  return false;
}

/** With x = 2ᵏ (1 + f) and s = f / (2 + f), log(1 + f) = 2 artanh s, and 2 s = f − s f. */
export function mapLog(n: i32, x: usize, y: usize): bool {
  const least = both(f64.MIN_NORMAL_VALUE);
  const greatest = both(f64.MAX_VALUE);
  const shift = i64x2.sub(both(1), both(Math.SQRT1_2));
  let missed = both(0);
  for (; n > 0; n -= 2, x += 16, y += 16) {
    const argument = v128.load(x);
    const outside = v128.not(v128.and(f64x2.ge(argument, least), f64x2.le(argument, greatest)));
    const one = spread(ONE);
    const exponent = i64x2.shr_u(i64x2.add(argument, shift), 52);
    const k = sub(v128.or(exponent, spread(ROUNDER)), v128.or(i64x2.shr_u(one, 52), spread(ROUNDER)));
    const mantissa = i64x2.add(i64x2.sub(argument, i64x2.shl(exponent, 52)), one);
    const f = sub(mantissa, one);
    const s = f64x2.div(f, add(mantissa, one));
    const square = mul(s, s);
    const small = msub(mul(k, spread(LOG_TWO + 8)), s, msub(f, square, series(ARTANH, 12, square)));
    v128.store(y, v128.or(mad(add(f, small), k, spread(LOG_TWO)), outside));
    missed = v128.or(missed, outside);
  }
  return v128.any_true(missed);
}

/** sin(r + q π/2) for |r| ≤ π/4 and whole numbers q. */
// @inline
export function sineInQuadrant(r: v128, q: v128): v128 {
  const square = mul(r, r);
  const sine = mul(r, mad(spread(ONE), square, series(SINE, 8, square)));
  const cosine = mad(spread(ONE), square, series(COSINE, 8, square));
  const isEven = i64x2.eq(i64x2.shl(q, 63), both(0));
  return v128.xor(v128.bitselect(sine, cosine, isEven), i64x2.shl(i64x2.shr_u(q, 1), 63));
}

/** sin(x + quarters × π/2) */
export function mapSine(n: i32, x: usize, y: usize, quarters: i32): bool {
  const limit = both(1e6);
  const turn = i64x2.splat(quarters);
  let missed = both(0);
  for (; n > 0; n -= 2, x += 16, y += 16) {
    const argument = v128.load(x);
    const outside = f64x2.gt(f64x2.abs(argument), limit);
    const rounded = mad(spread(ROUNDER), argument, spread(TWO_OVER_PI));
    const k = sub(rounded, spread(ROUNDER));
    const r = msub(msub(msub(argument, k, spread(HALF_PI)), k, spread(HALF_PI + 8)), k, spread(HALF_PI + 16));
    v128.store(y, v128.or(sineInQuadrant(r, i64x2.add(rounded, turn)), outside));
    missed = v128.or(missed, outside);
  }
  return v128.any_true(missed);
}
