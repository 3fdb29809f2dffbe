// The matrix product by packed panels and a register tile (Goto & van de Geijn 2008).
import { add, both, mad, mul, total } from "./lanes";
import { BUFFER, gap, im, PACKED_A, PACKED_B, re } from "./memory";
import { axpy, axpyPlane, dotPlane } from "./vector";

/** A packed block of B is DEPTH × WIDTH, half a mebibyte, to stay in the second-level cache. */
const DEPTH = 256;
const WIDTH = 256;
/** Rows of A that are packed at a time, to stay in the first-level cache. */
const HEIGHT = 12;

/** Interleaves up to four lines of `depth` entries, padding with zeros. */
export function packPanel(lines: i32, depth: i32, from: usize, lineStride: i32, step: i32, to: usize): void {
  if (lines >= 4 && lineStride === 8) {
    for (; depth > 0; depth--, from += step, to += 32) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
  } else if (lines >= 4 && step === 8) {
    for (; depth > 1; depth -= 2, from += 16, to += 64) {
      const a = v128.load(from);
      const b = v128.load(from + lineStride);
      const c = v128.load(from + 2 * lineStride);
      const d = v128.load(from + 3 * lineStride);
      v128.store(to, f64x2.shuffle(a, b, 0, 2));
      v128.store(to, f64x2.shuffle(c, d, 0, 2), 16);
      v128.store(to, f64x2.shuffle(a, b, 1, 3), 32);
      v128.store(to, f64x2.shuffle(c, d, 1, 3), 48);
    }
  }
  for (; depth > 0; depth--, from += step, to += 32) {
    store<f64>(to, re(from));
    store<f64>(to, lines > 1 ? re(from + lineStride) : 0, 8);
    store<f64>(to, lines > 2 ? re(from + 2 * lineStride) : 0, 16);
    store<f64>(to, lines > 3 ? re(from + 3 * lineStride) : 0, 24);
  }
}

function addToRow(c: usize, alpha: v128, left: v128, right: v128): void {
  v128.store(c, mad(v128.load(c), alpha, left));
  v128.store(c, mad(v128.load(c, 16), alpha, right), 16);
}

/** Adds α × (packed strips of A) × (packed panels of B) to a block of 4 × 4 tiles of C. */
export function multiplyTiles(
  strips: i32,
  panels: i32,
  depth: i32,
  alpha: f64,
  first: usize,
  b: usize,
  corner: usize,
  stride: i32,
): void {
  const length = depth * 32;
  const last = first + strips * length;
  for (; panels > 0; panels--, corner += 32, b += length) {
    for (let a = first, c = corner; a < last; c += 4 * stride) {
      let c00 = both(0);
      let c01 = c00;
      let c10 = c00;
      let c11 = c00;
      let c20 = c00;
      let c21 = c00;
      let c30 = c00;
      let c31 = c00;
      let q = b;
      const end = a + length;
      do {
        const b0 = v128.load(q);
        const b1 = v128.load(q, 16);
        let x = v128.load64_splat(a);
        c00 = mad(c00, x, b0);
        c01 = mad(c01, x, b1);
        x = v128.load64_splat(a, 8);
        c10 = mad(c10, x, b0);
        c11 = mad(c11, x, b1);
        x = v128.load64_splat(a, 16);
        c20 = mad(c20, x, b0);
        c21 = mad(c21, x, b1);
        x = v128.load64_splat(a, 24);
        c30 = mad(c30, x, b0);
        c31 = mad(c31, x, b1);
        a += 32;
        q += 32;
      } while (a < end);
      const factor = both(alpha);
      addToRow(c, factor, c00, c01);
      addToRow(c + stride, factor, c10, c11);
      addToRow(c + 2 * stride, factor, c20, c21);
      addToRow(c + 3 * stride, factor, c30, c31);
    }
  }
}

/** Tiles that overhang the block go through a buffer. */
function multiplyBlock(height: i32, width: i32, depth: i32, alpha: f64, c: usize, stride: i32): void {
  multiplyTiles(height >> 2, width >> 2, depth, alpha, PACKED_A, PACKED_B, c, stride);
  for (let i = 0; i < height; i += 4) {
    for (let j = i + 4 > height ? 0 : width & ~3; j < width; j += 4) {
      for (let offset = 0; offset < 128; offset += 16) v128.store(BUFFER + offset, both(0));
      multiplyTiles(1, 1, depth, alpha, PACKED_A + i * depth * 8, PACKED_B + j * depth * 8, BUFFER, 32);
      for (let k = 0; k < min(4, height - i); k++) {
        for (let l = 0; l < min(4, width - j); l++) {
          const entry = c + (i + k) * stride + (j + l) * 8;
          store<f64>(entry, re(entry) + re(BUFFER + k * 32 + l * 8));
        }
      }
    }
  }
}

/** C += α A B for real m × k and k × n matrices. Each factor has a stride down its rows and one across. */
export function multiplyPlanes(
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  aDown: i32,
  aAcross: i32,
  b: usize,
  bDown: i32,
  bAcross: i32,
  c: usize,
  stride: i32,
): void {
  if (m <= 0 || n <= 0 || k <= 0) return;
  // Equal blocks, so that 257 is not cut into 256 and 1.
  const blockDepth = (k - 1) / ((k - 1) / DEPTH + 1) + 1;
  const blockWidth = ((n - 1) / ((n - 1) / WIDTH + 1) + 4) & ~3;
  for (let column = 0; column < n; column += blockWidth) {
    const width = min(blockWidth, n - column);
    for (let inner = 0; inner < k; inner += blockDepth) {
      const depth = min(blockDepth, k - inner);
      for (let j = 0; j < width; j += 4) {
        packPanel(
          width - j,
          depth,
          b + inner * bDown + (column + j) * bAcross,
          bAcross,
          bDown,
          PACKED_B + j * depth * 8,
        );
      }
      for (let row = 0; row < m; row += HEIGHT) {
        const height = min(HEIGHT, m - row);
        const from = a + row * aDown + inner * aAcross;
        for (let i = 0; i < height; i += 4)
          packPanel(height - i, depth, from + i * aDown, aDown, aAcross, PACKED_A + i * depth * 8);
        multiplyBlock(height, width, depth, alpha, c + row * stride + column * 8, stride);
      }
    }
  }
}

/** C −= A B, real or complex. B and C share a stride. */
export function subtractProduct(m: i32, n: i32, k: i32, a: usize, aStride: i32, b: usize, c: usize, stride: i32): void {
  multiplyPlanes(m, n, k, -1, a, aStride, 8, b, stride, 8, c, stride);
  if (!gap) return;
  multiplyPlanes(m, n, k, 1, a + gap, aStride, 8, b + gap, stride, 8, c, stride);
  multiplyPlanes(m, n, k, -1, a, aStride, 8, b + gap, stride, 8, c + gap, stride);
  multiplyPlanes(m, n, k, -1, a + gap, aStride, 8, b, stride, 8, c + gap, stride);
}

/** y += α A x for a real m × n matrix, four rows at a time. */
export function addMatrixVector(m: i32, n: i32, alpha: f64, a: usize, stride: i32, x: usize, y: usize): void {
  for (; m >= 4; m -= 4, a += 4 * stride, y += 32) {
    let s0 = both(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let p = a;
    let q = x;
    for (let left = n; left >= 2; left -= 2, p += 16, q += 16) {
      const v = v128.load(q);
      s0 = mad(s0, v, v128.load(p));
      s1 = mad(s1, v, v128.load(p + stride));
      s2 = mad(s2, v, v128.load(p + 2 * stride));
      s3 = mad(s3, v, v128.load(p + 3 * stride));
    }
    let upper = f64x2(total(s0), total(s1));
    let lower = f64x2(total(s2), total(s3));
    if (n & 1) {
      upper = mad(upper, both(re(q)), f64x2(re(p), re(p + stride)));
      lower = mad(lower, both(re(q)), f64x2(re(p + 2 * stride), re(p + 3 * stride)));
    }
    addToRow(y, both(alpha), upper, lower);
  }
  for (; m > 0; m--, a += stride, y += 8) store<f64>(y, re(y) + alpha * dotPlane(n, a, x));
}

/** y += α Σ x[i] A[i, :] over m rows of length n, real or complex. */
export function addRows(m: i32, n: i32, alpha: f64, a: usize, stride: i32, x: usize, y: usize): void {
  if (gap) {
    for (; m > 0; m--, a += stride, x += 8) axpy(n, alpha * re(x), alpha * im(x), a, y);
    return;
  }
  for (; m >= 4; m -= 4, a += 4 * stride, x += 32) {
    const x0 = both(alpha * re(x));
    const x1 = both(alpha * re(x + 8));
    const x2 = both(alpha * re(x + 16));
    const x3 = both(alpha * re(x + 24));
    let p = a;
    let q = y;
    for (let left = n; left >= 2; left -= 2, p += 16, q += 16) {
      const near = mad(mul(x0, v128.load(p)), x1, v128.load(p + stride));
      const far = mad(mul(x2, v128.load(p + 2 * stride)), x3, v128.load(p + 3 * stride));
      v128.store(q, add(v128.load(q), add(near, far)));
    }
    if (n & 1) for (let i = 0; i < 4; i++) store<f64>(q, re(q) + alpha * re(x + i * 8) * re(p + i * stride));
  }
  for (; m > 0; m--, a += stride, x += 8) axpyPlane(n, alpha * re(x), a, y);
}
