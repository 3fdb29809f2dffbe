// The eigenvalues of a symmetric tridiagonal matrix by implicit QR with Wilkinson's shift
// (Golub & Van Loan 2013, §8.3).
import { NEGLIGIBLE, PATIENCE } from "./deflation";
import { EPSILON, hypot, re, TINY } from "./memory";
import { rotate } from "./rotation";

/** One sweep over rows `first` to `last`. d is the diagonal, and e[k] joins rows k and k + 1. */
export function sweepTridiagonal(n: i32, first: i32, last: i32, d: usize, e: usize, z: usize, stride: i32): void {
  const corner = re(e + (last - 1) * 8);
  const half = 0.5 * (re(d + (last - 1) * 8) - re(d + last * 8));
  let x = re(d + first * 8) - re(d + last * 8) + corner * (corner / (half + copysign(hypot(half, corner), half)));
  let y = re(e + first * 8);
  for (let k = first; k < last; k++) {
    const diagonal = d + k * 8;
    const beside = e + k * 8;
    const length = hypot(x, y);
    const c = length > TINY ? x / length : 1;
    const s = length > TINY ? y / length : 0;
    if (k > first) store<f64>(beside - 8, length > TINY ? length : x);
    const turned = s * (re(diagonal + 8) - re(diagonal)) + 2 * c * re(beside);
    store<f64>(diagonal, re(diagonal) + s * turned);
    store<f64>(diagonal + 8, re(diagonal + 8) - s * turned);
    x = c * turned - re(beside);
    store<f64>(beside, x);
    if (k + 1 < last) {
      y = s * re(beside + 8);
      store<f64>(beside + 8, c * re(beside + 8));
    }
    if (z) rotate(n, c, s, 0, z + k * stride, z + (k + 1) * stride, 8);
  }
}

/** Reads the diagonal and subdiagonal of h, and returns whether it converged. `d` holds 2 n; the values come first. */
export function iterateSymmetric(n: i32, h: usize, stride: i32, z: usize, d: usize): bool {
  const e = d + n * 8;
  for (let k = 0; k < n; k++, h += stride + 8) {
    store<f64>(d + k * 8, re(h));
    if (k > 0) store<f64>(e + (k - 1) * 8, re(h - 8));
  }
  let sweeps = 0;
  for (let last = n - 1; last > 0; ) {
    let first = last;
    for (; first > 0; first--) {
      const nearby = abs(re(d + first * 8)) + abs(re(d + (first - 1) * 8));
      if (abs(re(e + (first - 1) * 8)) <= max(0.5 * EPSILON * nearby, NEGLIGIBLE)) break;
    }
    if (first === last) {
      last--;
      sweeps = 0;
    } else if (++sweeps > PATIENCE) return false;
    else sweepTridiagonal(n, first, last, d, e, z, stride);
  }
  return true;
}
