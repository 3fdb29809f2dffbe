// The passes of a self-sorting Fourier transform (Stockham, in Van Loan 1992, §1.7 and §2.4).
// Two lines are transformed at once, one in each lane: an entry is two real parts, then two imaginary parts.
// A pass of radix r splits `run` transforms of length r m into r × run of length m.
import { sineInQuadrant } from "./elementary";
import { add, both, mad, msub, mul, spread, sub } from "./lanes";
import { BUFFER } from "./memory";

/** The largest prime that has a pass. */
export const LARGEST_RADIX = 61;

/** Writes exp(−2πi k/n) for k < n. The angle is reduced in whole numbers, so every root is right to rounding. */
export function fillRoots(n: i32, roots: usize): void {
  const conjugate = f64x2(1, -1);
  const unit = Math.PI / 2 / n;
  // The rest follow by symmetry.
  const last = n % 4 === 0 ? n >> 3 : n >> 1;
  for (let k = 0; k <= last; k++) {
    const q = <i32>(8 * k > n) + <i32>(8 * k > 3 * n);
    const root = sineInQuadrant(both((4 * k - q * n) * unit), i64x2(q + 1, q));
    v128.store(roots + k * 16, mul(conjugate, root));
    if (n % 4 !== 0) continue;
    const exchanged = f64x2.shuffle(root, root, 1, 0);
    v128.store(roots + n * 4 - k * 16, mul(conjugate, exchanged));
    v128.store(roots + n * 4 + k * 16, f64x2.neg(exchanged));
    v128.store(roots + n * 8 - k * 16, f64x2.neg(root));
  }
  for (let a = roots + 16, b = roots + (n - 1) * 16; a < b; a += 16, b -= 16)
    v128.store(b, mul(conjugate, v128.load(a)));
}

/** Stores (real + i imaginary) × the number at `root`. */
// @inline
export function putTurned(y: usize, real: v128, imaginary: v128, root: usize): void {
  const c = spread(root);
  const s = v128.load64_splat(root, 8);
  v128.store(y, msub(mul(real, c), imaginary, s));
  v128.store(y, mad(mul(imaginary, c), real, s), 16);
}

// @inline
export function putEntry(y: usize, real: v128, imaginary: v128): void {
  v128.store(y, real);
  v128.store(y, imaginary, 16);
}

/** The last pass of a length with an odd number of twos, where m = 1. */
export function passOfTwo(run: i32, x: usize, y: usize): void {
  const far = run * 32;
  for (const end = x + far; x < end; x += 32, y += 32) {
    const ar = v128.load(x);
    const ai = v128.load(x, 16);
    const br = v128.load(x + far);
    const bi = v128.load(x + far, 16);
    putEntry(y, add(ar, br), add(ai, bi));
    putEntry(y + far, sub(ar, br), sub(ai, bi));
  }
}

export function passOfFour(m: i32, run: i32, x: usize, y: usize, roots: usize): void {
  const near = run * 32;
  const far = m * near;
  for (let p = 0, turn = 0; p < m; p++, y += 3 * near, turn += run * 16) {
    for (const end = x + near; x < end; x += 32, y += 32) {
      const b = x + far;
      const c = b + far;
      const d = c + far;
      const sumRe = add(v128.load(x), v128.load(c));
      const sumIm = add(v128.load(x, 16), v128.load(c, 16));
      const gapRe = sub(v128.load(x), v128.load(c));
      const gapIm = sub(v128.load(x, 16), v128.load(c, 16));
      const oddSumRe = add(v128.load(b), v128.load(d));
      const oddSumIm = add(v128.load(b, 16), v128.load(d, 16));
      const oddGapRe = sub(v128.load(b), v128.load(d));
      const oddGapIm = sub(v128.load(b, 16), v128.load(d, 16));
      putEntry(y, add(sumRe, oddSumRe), add(sumIm, oddSumIm));
      if (p === 0) {
        putEntry(y + near, add(gapRe, oddGapIm), sub(gapIm, oddGapRe));
        putEntry(y + 2 * near, sub(sumRe, oddSumRe), sub(sumIm, oddSumIm));
        putEntry(y + 3 * near, sub(gapRe, oddGapIm), add(gapIm, oddGapRe));
      } else {
        putTurned(y + near, add(gapRe, oddGapIm), sub(gapIm, oddGapRe), roots + turn);
        putTurned(y + 2 * near, sub(sumRe, oddSumRe), sub(sumIm, oddSumIm), roots + 2 * turn);
        putTurned(y + 3 * near, sub(gapRe, oddGapIm), add(gapIm, oddGapRe), roots + 3 * turn);
      }
    }
  }
}

/** Entries j and r − j meet conjugate roots, so their sum takes the cosine and their difference the sine. */
export function passOfOdd(r: i32, m: i32, run: i32, x: usize, y: usize, roots: usize): void {
  const near = run * 32;
  const far = m * near;
  const circle = (r * far) >> 1;
  const last = BUFFER + (r >> 1) * 64;
  for (let p = 0, turn = 0; p < m; p++, y += (r - 1) * near, turn += run * 16) {
    for (const end = x + near; x < end; x += 32, y += 32) {
      let totalRe = v128.load(x);
      let totalIm = v128.load(x, 16);
      for (let t = BUFFER, a = x + far, b = x + (r - 1) * far; t < last; t += 64, a += far, b -= far) {
        const sumRe = add(v128.load(a), v128.load(b));
        const sumIm = add(v128.load(a, 16), v128.load(b, 16));
        putEntry(t + 32, sub(v128.load(a), v128.load(b)), sub(v128.load(a, 16), v128.load(b, 16)));
        putEntry(t, sumRe, sumIm);
        totalRe = add(totalRe, sumRe);
        totalIm = add(totalIm, sumIm);
      }
      putEntry(y, totalRe, totalIm);
      for (let q = 1; 2 * q < r; q++) {
        let evenRe = v128.load(x);
        let evenIm = v128.load(x, 16);
        let oddRe = both(0);
        let oddIm = oddRe;
        const step = (q * far) >> 1;
        for (let t = BUFFER, angle = step; t < last; t += 64) {
          const c = spread(roots + angle);
          const s = v128.load64_splat(roots + angle, 8);
          evenRe = mad(evenRe, c, v128.load(t));
          evenIm = mad(evenIm, c, v128.load(t, 16));
          oddRe = msub(oddRe, s, v128.load(t, 48));
          oddIm = mad(oddIm, s, v128.load(t, 32));
          angle += angle + step >= circle ? step - circle : step;
        }
        putTurned(y + q * near, add(evenRe, oddRe), add(evenIm, oddIm), roots + q * turn);
        putTurned(y + (r - q) * near, sub(evenRe, oddRe), sub(evenIm, oddIm), roots + (r - q) * turn);
      }
    }
  }
}
