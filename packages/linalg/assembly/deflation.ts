import { EPSILON, im, magnitude, put, re, TINY } from "./memory";

/** Sweeps allowed for each eigenvalue before the iteration is given up. */
export const PATIENCE = 300;

/**
 * Beside entries of order 1 this is far below rounding, yet its square is not near underflow. Without such a floor the
 * noise in a matrix of low rank shrinks row by row until its shifts underflow.
 */
export const NEGLIGIBLE: f64 = 1e-100;

/**
 * The first row of the unreduced Hessenberg block that ends at row `last`. A subdiagonal entry is dropped only if
 * that hardly moves the eigenvalue beside it, which keeps small ones of graded matrices (Ahues & Tisseur 1997).
 */
export function blockStart(last: i32, h: usize, stride: i32): i32 {
  for (let k = last; k > 0; k--) {
    const d = h + k * (stride + 8);
    const previous = d - stride - 8;
    const below = magnitude(d - 8);
    let nearby = magnitude(d) + magnitude(previous);
    if (nearby === 0) nearby = (k > 1 ? magnitude(previous - 8) : 0) + (k < last ? magnitude(d + stride) : 0);
    if (below > NEGLIGIBLE) {
      if (below > EPSILON * nearby) continue;
      const separation = abs(re(previous) - re(d)) + abs(im(previous) - im(d));
      // The floor on the separation lets equal eigenvalues deflate before the entry underflows.
      const room = EPSILON * max(magnitude(d), EPSILON * nearby) * max(separation, EPSILON * nearby);
      if (below * magnitude(d - stride) > max(TINY, room)) continue;
    }
    put(d - 8, 0, 0);
    return k;
  }
  return 0;
}
