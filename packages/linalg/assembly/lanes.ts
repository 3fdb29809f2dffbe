// Short names for arithmetic on pairs of doubles.

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a + b c */
export function mad(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, c));
}

/** a − b c */
export function msub(a: v128, b: v128, c: v128): v128 {
  return f64x2.sub(a, f64x2.mul(b, c));
}

export function both(x: f64): v128 {
  return f64x2.splat(x);
}

export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}

/** The double at p in both lanes. V8 builds a literal anew at each use, so hot loops read constants from a table. */
export function spread(p: usize): v128 {
  return v128.load64_splat(p);
}
