// Fourier and cosine transforms along the middle axis of an outer × n × inner tensor.
import { fillRoots, putEntry, putTurned } from "./butterflies";
import { lines, planComplex, planReal, restoreReal, transformComplex, transformReal, turnEntries } from "./fourier";
import { both, mul } from "./lanes";
import { gap } from "./memory";

// The kinds of transform, as the caller numbers them.
const FORWARD = 0;
const COSINE_1 = 1;
const COSINE_2 = 2;
const COSINE_3 = 3;
const INVERSE = 4;
const REAL = 5;
const INVERSE_REAL = 6;

/** Bytes between the entries of a line, and from the first line of a pair to the second in the source and target. */
let step = 0;
let nextFrom = 0;
let nextTo = 0;

// @inline
function loadPair(x: usize, next: i32): v128 {
  return v128.load64_lane(x + next, v128.load64_zero(x), 1);
}

// @inline
function storePair(y: usize, next: i32, pair: v128): void {
  v128.store64_lane(y, pair, 0);
  v128.store64_lane(y + next, pair, 1);
}

/** Fills n entries of the lines from real and imaginary parts that lie `along` bytes apart. */
export function gatherComplex(n: i32, real: usize, imaginary: usize, along: i32): void {
  const next = nextFrom;
  const end = lines + n * 32;
  let to = lines;
  for (; next === 8 && to < end; real += along, imaginary += along, to += 32)
    putEntry(to, v128.load(real), v128.load(imaginary));
  for (; to < end; real += along, imaginary += along, to += 32)
    putEntry(to, loadPair(real, next), loadPair(imaginary, next));
}

export function scatterComplex(n: i32, scale: f64, real: usize, imaginary: usize, along: i32): void {
  const next = nextTo;
  const factor = both(scale);
  const end = lines + n * 32;
  let from = lines;
  for (; next === 8 && from < end; real += along, imaginary += along, from += 32) {
    v128.store(real, mul(factor, v128.load(from)));
    v128.store(imaginary, mul(factor, v128.load(from, 16)));
  }
  for (; from < end; real += along, imaginary += along, from += 32) {
    storePair(real, next, mul(factor, v128.load(from)));
    storePair(imaginary, next, mul(factor, v128.load(from, 16)));
  }
}

export function gather(n: i32, from: usize, to: usize, pitch: i32): void {
  for (; n > 0; n--, from += step, to += pitch) v128.store(to, loadPair(from, nextFrom));
}

export function scatter(n: i32, scale: f64, from: usize, pitch: i32, to: usize): void {
  for (; n > 0; n--, from += pitch, to += step) storePair(to, nextTo, mul(both(scale), v128.load(from)));
}

function forwardReal(n: i32, x: usize, y: usize): void {
  if (n & 1) {
    memory.fill(lines, 0, n * 32);
    gather(n, x, lines, 32);
    transformComplex();
  } else {
    gatherComplex(n >> 1, x, x + step, 2 * step);
    transformReal();
  }
  scatterComplex((n >> 1) + 1, 1, y, y + gap, step);
}

function inverseReal(n: i32, x: usize, y: usize): void {
  gatherComplex((n >> 1) + 1, x, x + gap, step);
  if (n & 1) {
    // The conjugate of the whole spectrum, whose forward transform is n times the line.
    for (let a = lines + 32, b = lines + (n - 1) * 32; a < b; a += 32, b -= 32) {
      putEntry(b, v128.load(a), v128.load(a, 16));
      v128.store(a, f64x2.neg(v128.load(a, 16)), 16);
    }
    v128.store(lines, both(0), 16);
    transformComplex();
    scatter(n, 1.0 / n, lines, 32, y);
  } else {
    restoreReal();
    scatterComplex(n >> 1, 2.0 / n, y, y + step, 2 * step);
  }
}

/** A cosine transform is the real transform of the line and its mirror image. Types 2 and 3 shift by half a step. */
function cosine(kind: i32, n: i32, x: usize, y: usize, phases: usize): void {
  if (kind === COSINE_3) {
    gather(n, x, lines + 16, 32);
    putEntry(lines + n * 32, both(0), both(0));
    for (let k = 0; k < n; k++) {
      const entry = lines + k * 32;
      putTurned(entry, v128.load(entry, 16), both(0), phases + (k > 0 ? 4 * n - k : 0) * 16);
    }
    restoreReal();
    scatter(n, 2, lines, 16, y);
    return;
  }
  gather(n, x, lines, 16);
  const mirror = kind === COSINE_1 ? 2 * n - 2 : 2 * n - 1;
  for (let k = 0; k < n; k++) v128.store(lines + (mirror - k) * 16, v128.load(lines + k * 16));
  transformReal();
  if (kind === COSINE_2) turnEntries(n, lines, phases);
  scatter(n, 1, lines, 32, y);
}

function transformPair(kind: i32, n: i32, x: usize, y: usize, phases: usize): void {
  if (kind === REAL) forwardReal(n, x, y);
  else if (kind === INVERSE_REAL) inverseReal(n, x, y);
  else if (kind === FORWARD || kind === INVERSE) {
    // Exchanging the real and imaginary parts, before and after, reverses the direction.
    const real: usize = kind === FORWARD ? 0 : gap;
    gatherComplex(n, x + real, x + gap - real, step);
    transformComplex();
    scatterComplex(n, kind === FORWARD ? 1 : 1.0 / n, y + real, y + gap - real, step);
  } else cosine(kind, n, x, y, phases);
}

/** A real line of length n has n/2 + 1 coefficients. Other kinds may work in place. `work` holds 80 n + 16 entries. */
export function transformAxis(kind: i32, outer: i32, n: i32, inner: i32, x: usize, y: usize, work: usize): void {
  let phases: usize = 0;
  if (kind === COSINE_1) planReal(2 * n - 2, work);
  else if (kind === COSINE_2 || kind === COSINE_3) {
    phases = planReal(2 * n, work);
    fillRoots(4 * n, phases);
  } else if (kind >= REAL && !(n & 1)) planReal(n, work);
  else planComplex(n, work);

  step = inner * 8;
  const slabFrom = (kind === INVERSE_REAL ? (n >> 1) + 1 : n) * step;
  const slabTo = (kind === REAL ? (n >> 1) + 1 : n) * step;
  const count = inner === 1 ? outer : inner;
  const lineFrom = inner === 1 ? slabFrom : 8;
  const lineTo = inner === 1 ? slabTo : 8;
  for (let slabs = inner === 1 ? 1 : outer; slabs > 0; slabs--, x += slabFrom, y += slabTo) {
    for (let line = 0; line < count; line += 2) {
      // A last odd line is paired with itself.
      nextFrom = line + 1 < count ? lineFrom : 0;
      nextTo = line + 1 < count ? lineTo : 0;
      transformPair(kind, n, x + line * lineFrom, y + line * lineTo, phases);
    }
  }
}
