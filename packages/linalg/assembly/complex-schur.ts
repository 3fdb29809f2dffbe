// The Schur form of a complex Hessenberg matrix by implicit single shifts.
import { blockStart, PATIENCE } from "./deflation";
import { hypot, im, magnitude, put, putQuotient, re } from "./memory";
import { aim, rotateSimilar } from "./rotation";

/** Stores at `shift` the eigenvalue of the 2 × 2 block ending at d that is nearer to d (Wilkinson 1965). */
function putWilkinsonShift(d: usize, stride: i32, shift: usize): void {
  const hr = 0.5 * (re(d - stride - 8) - re(d));
  const hi = 0.5 * (im(d - stride - 8) - im(d));
  const pr = re(d - 8) * re(d - stride) - im(d - 8) * im(d - stride);
  const pi = re(d - 8) * im(d - stride) + im(d - 8) * re(d - stride);
  const sr = hr * hr - hi * hi + pr;
  const si = 2 * hr * hi + pi;
  const major = sqrt(0.5 * (hypot(sr, si) + abs(sr)));
  const minor = major === 0 ? 0 : (0.5 * si) / major;
  const rootRe = sr >= 0 ? major : minor;
  const rootIm = sr >= 0 ? minor : major;
  const sign: f64 = hr * rootRe + hi * rootIm >= 0 ? 1 : -1;
  put(shift, hr + sign * rootRe, hi + sign * rootIm);
  if (magnitude(shift) > 0) putQuotient(shift, pr, pi, re(shift), im(shift));
  put(shift, re(d) - re(shift), im(d) - im(shift));
}

/** Returns whether it converged. The arguments are the first of `iterateReal`. */
export function iterateComplex(n: i32, h: usize, stride: i32, z: usize, values: usize): bool {
  let sweeps = 0;
  for (let last = n - 1; last >= 0; ) {
    const first = blockStart(last, h, stride);
    const d = h + last * (stride + 8);
    const shift = values + last * 8;
    if (first === last) {
      store<f64>(shift, re(d));
      store<f64>(shift + n * 8, im(d));
      last--;
      sweeps = 0;
      continue;
    }
    if (++sweeps > PATIENCE) return false;
    if (sweeps % 10 === 0) put(shift, re(d) + 0.75 * magnitude(d - 8), im(d) + 0.3 * magnitude(d - 8));
    else putWilkinsonShift(d, stride, shift);
    for (let k = first; k < last; k++) {
      const x = h + k * stride + max(first, k - 1) * 8;
      if (k === first) aim(re(x) - re(shift), im(x) - im(shift), re(x + stride), im(x + stride));
      else aim(re(x), im(x), re(x + stride), im(x + stride));
      rotateSimilar(n, k, max(first, k - 1), z ? n - 1 : last, z ? 0 : first, min(k + 2, last), h, stride, z);
      if (k > first) put(x + stride, 0, 0);
    }
  }
  return true;
}
