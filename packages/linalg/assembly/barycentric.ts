// The second barycentric formula, Σ t f / Σ t with t = w / (x − node) (Berrut & Trefethen 2004).
// A table holds the node, the weight and the value of each of n nodes, side by side.
import { add, both, mad, mul, spread, sub } from "./lanes";
import { re } from "./memory";

/** For a point on or next to a node: both sums are multiplied by the least distance, so no term overflows. */
function interpolateNear(n: i32, table: usize, x: f64): f64 {
  const end = table + n * 24;
  let nearest = table;
  for (let p = table; p < end; p += 24) if (abs(x - re(p)) < abs(x - re(nearest))) nearest = p;
  const least = x - re(nearest);
  if (least === 0) return re(nearest + 16);
  let numerator: f64 = 0;
  let denominator: f64 = 0;
  for (let p = table; p < end; p += 24) {
    const term = re(p + 8) * (least / (x - re(p)));
    numerator += term * re(p + 16);
    denominator += term;
  }
  return numerator / denominator;
}

/** Overwrites `count` points, padded to an even number, with values. Neighbouring nodes share one division. */
export function interpolate(n: i32, table: usize, count: i32, points: usize): void {
  const end = table + (n >> 1) * 48;
  const one = both(1);
  for (; count > 0; count -= 2, points += 16) {
    const x = v128.load(points);
    let numerator = both(0);
    let denominator = numerator;
    for (let p = table; p < end; p += 48) {
      const left = sub(x, spread(p));
      const right = sub(x, v128.load64_splat(p, 24));
      const reciprocal = f64x2.div(one, mul(left, right));
      const s = mul(mul(v128.load64_splat(p, 8), right), reciprocal);
      const t = mul(mul(v128.load64_splat(p, 32), left), reciprocal);
      numerator = add(numerator, mad(mul(s, v128.load64_splat(p, 16)), t, v128.load64_splat(p, 40)));
      denominator = add(denominator, add(s, t));
    }
    if (n & 1) {
      const t = f64x2.div(spread(end + 8), sub(x, spread(end)));
      numerator = mad(numerator, t, spread(end + 16));
      denominator = add(denominator, t);
    }
    const value = f64x2.div(numerator, denominator);
    // Zero unless something overflowed, and then NaN.
    const check = add(sub(value, value), sub(denominator, denominator));
    if (i64x2.all_true(f64x2.eq(check, check))) v128.store(points, value);
    else {
      const first =
        f64x2.extract_lane(check, 0) === 0 ? f64x2.extract_lane(value, 0) : interpolateNear(n, table, re(points));
      const second =
        f64x2.extract_lane(check, 1) === 0 ? f64x2.extract_lane(value, 1) : interpolateNear(n, table, re(points + 8));
      v128.store(points, f64x2(first, second));
    }
  }
}
