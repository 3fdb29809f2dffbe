// The discrete Fourier transform of a pair of lines of any length, complex or real, in the layout of the butterflies.
import { fillRoots, LARGEST_RADIX, passOfFour, passOfOdd, passOfTwo, putEntry, putTurned } from "./butterflies";
import { add, both, mad, msub, mul, spread, sub } from "./lanes";

/** The lines to transform, which the result replaces. The pointer changes with every transform. */
export let lines: usize = 0;
let spare: usize = 0;
let length = 0;
/** The length at which the passes run: a power of two if `length` has a large prime factor. */
let padded = 0;
let roots: usize = 0;
let realRoots: usize = 0;
let chirp: usize = 0;
let filter: usize = 0;

function runPasses(): void {
  let factor = 3;
  for (let m = padded, run = 1; m > 1; ) {
    const odd = m >> ctz(m);
    while (odd > 1 && odd % factor !== 0) factor += 2;
    const radix = odd > 1 ? factor : m === 2 ? 2 : 4;
    m = radix === 4 ? m >> 2 : m / radix;
    if (radix === 4) passOfFour(m, run, lines, spare, roots);
    else if (radix === 2) passOfTwo(run, lines, spare);
    else passOfOdd(radix, m, run, lines, spare, roots);
    run *= radix;
    const written = spare;
    spare = lines;
    lines = written;
  }
}

/** Prepares complex transforms of length n, in at most 64 n + 16 entries of `work`. Returns the end of what it took. */
export function planComplex(n: i32, work: usize): usize {
  let rough = n >> ctz(n);
  for (let p = 3; p <= LARGEST_RADIX && rough > 1; p += 2) while (rough % p === 0) rough /= p;
  length = n;
  padded = rough === 1 ? n : 1 << (32 - clz(2 * n - 2));
  lines = work;
  spare = lines + (padded + 2) * 32;
  roots = spare + (padded + 2) * 32;
  chirp = roots + padded * 16;
  fillRoots(padded, roots);
  if (padded === n) return chirp;

  // With c = exp(−πi k²/n), the transform is c × (the convolution of c x with c̄) (Bluestein 1970).
  filter = chirp + n * 16;
  fillRoots(2 * n, spare);
  memory.fill(lines, 0, padded * 32);
  for (let k = 0; k < n; k++) {
    const root = spare + <i32>((<i64>k * k) % (2 * n)) * 16;
    v128.store(chirp + k * 16, v128.load(root));
    const real = mul(spread(root), both(1.0 / padded));
    const imaginary = mul(spread(root + 8), both(-1.0 / padded));
    putEntry(lines + k * 32, real, imaginary);
    if (k > 0) putEntry(lines + (padded - k) * 32, real, imaginary);
  }
  runPasses();
  for (let k = 0; k < padded; k++) v128.store(filter + k * 16, v128.load(lines + k * 32 + 8));
  return filter + padded * 16;
}

/** Multiplies n entries by the numbers of a table. */
export function turnEntries(n: i32, x: usize, table: usize): void {
  for (; n > 0; n--, x += 32, table += 16) putTurned(x, v128.load(x), v128.load(x, 16), table);
}

export function transformComplex(): void {
  if (padded === length) {
    runPasses();
    return;
  }
  turnEntries(length, lines, chirp);
  memory.fill(lines + length * 32, 0, (padded - length) * 32);
  runPasses();
  turnEntries(padded, lines, filter);
  // A second forward transform is the inverse, read backwards.
  runPasses();
  for (let k = 1; k < length; k++) {
    const x = lines + (padded - k) * 32;
    putTurned(lines + k * 32, v128.load(x), v128.load(x, 16), chirp + k * 16);
  }
}

/** Prepares real transforms of an even length n, whose even and odd entries travel as one complex line. */
export function planReal(n: i32, work: usize): usize {
  realRoots = work;
  fillRoots(n, realRoots);
  return planComplex(n >> 1, work + n * 16);
}

/**
 * With E and D half the sum and difference of Z[k] and conj Z[h − k], and w the root of unity, the real line has
 * X[k] = E − i wᵏ D and X[h − k] = conj(E + i wᵏ D). The inverse has the same form, and is stored backwards.
 */
// @inline
function exchangeForms(isInverse: bool): void {
  const half = both(0.5);
  const sign = both(isInverse ? -0.5 : 0.5);
  for (let a = lines, b = lines + length * 32, root = realRoots; a <= b; a += 32, b -= 32, root += 16) {
    const c = mul(sign, spread(root));
    const s = mul(half, v128.load64_splat(root, 8));
    const er = mul(half, add(v128.load(a), v128.load(b)));
    const ei = mul(half, sub(v128.load(a, 16), v128.load(b, 16)));
    const dr = sub(v128.load(a), v128.load(b));
    const di = add(v128.load(a, 16), v128.load(b, 16));
    const tr = mad(mul(s, dr), c, di);
    const ti = msub(mul(s, di), c, dr);
    putEntry(isInverse ? b : a, add(er, tr), add(ei, ti));
    putEntry(isInverse ? a : b, sub(er, tr), sub(ti, ei));
  }
}

export function untangle(isInverse: bool): void {
  if (isInverse) exchangeForms(true);
  else exchangeForms(false);
}

/** From 2 h real pairs to h + 1 entries. */
export function transformReal(): void {
  transformComplex();
  putEntry(lines + length * 32, v128.load(lines), v128.load(lines, 16));
  untangle(false);
}

/** From h + 1 entries to h times the 2 h real pairs. */
export function restoreReal(): void {
  v128.store(lines, both(0), 16);
  v128.store(lines + length * 32, both(0), 16);
  untangle(true);
  transformComplex();
}
