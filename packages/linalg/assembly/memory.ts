// Conventions of every kernel: pointers and strides are in bytes, and matrices are row-major.
// The imaginary part of the number at p lies at p + gap. A gap of 0 means that the data are real,
// so one routine serves both fields.

export let gap: usize = 0;

export function setGap(bytes: usize): void {
  gap = bytes;
}

export const EPSILON: f64 = 2.220446049250313e-16;
export const TINY: f64 = 1e-290;

/** Fixed buffers: one for brief use, and the product's. They end below 1 MiB, where the caller's space begins. */
export const BUFFER: usize = 16384;
export const PACKED_A: usize = 32768;
export const PACKED_B: usize = 65536;

export function re(p: usize): f64 {
  return load<f64>(p);
}

export function im(p: usize): f64 {
  return gap ? load<f64>(p + gap) : 0;
}

export function put(p: usize, real: f64, imaginary: f64): void {
  store<f64>(p, real);
  if (gap) store<f64>(p + gap, imaginary);
}

/** |re| + |im|, which is within √2 of the modulus and needs no root. */
export function magnitude(p: usize): f64 {
  return abs(re(p)) + abs(im(p));
}

export function hypot(x: f64, y: f64): f64 {
  const large = max(abs(x), abs(y));
  if (large < 1e140 && large > 1e-140) return sqrt(x * x + y * y);
  if (large === 0) return 0;
  const ratio = min(abs(x), abs(y)) / large;
  return large * sqrt(1 + ratio * ratio);
}

/** Stores (ar + i ai) / (br + i bi) at p, without squaring the divisor (Smith 1962). */
export function putQuotient(p: usize, ar: f64, ai: f64, br: f64, bi: f64): void {
  if (!gap) store<f64>(p, ar / br);
  else if (abs(br) >= abs(bi)) {
    const ratio = bi / br;
    const divisor = br + bi * ratio;
    put(p, (ar + ai * ratio) / divisor, (ai - ar * ratio) / divisor);
  } else {
    const ratio = br / bi;
    const divisor = bi + br * ratio;
    put(p, (ar * ratio + ai) / divisor, (ai * ratio - ar) / divisor);
  }
}

export function clear(n: i32, x: usize): void {
  memory.fill(x, 0, n << 3);
  if (gap) memory.fill(x + gap, 0, n << 3);
}

export function copy(n: i32, from: usize, to: usize): void {
  memory.copy(to, from, n << 3);
  if (gap) memory.copy(to + gap, from + gap, n << 3);
}

export function setIdentity(rows: i32, columns: i32, a: usize, stride: i32): void {
  clear(rows * (stride >> 3), a);
  for (let i = 0; i < min(rows, columns); i++) store<f64>(a + i * (stride + 8), 1);
}

/** Writes the transpose of an m × n real matrix, two rows and two columns at a time. */
export function transposePlane(m: i32, n: i32, a: usize, aStride: i32, b: usize, bStride: i32): void {
  for (let start = 0; start < n; start += 8) {
    const end = min(n, start + 8);
    for (let i = 0; i + 1 < m; i += 2) {
      let from = a + i * aStride + start * 8;
      let to = b + start * bStride + i * 8;
      let j = start;
      for (; j + 1 < end; j += 2, from += 16, to += 2 * bStride) {
        const upper = v128.load(from);
        const lower = v128.load(from + aStride);
        v128.store(to, f64x2.shuffle(upper, lower, 0, 2));
        v128.store(to + bStride, f64x2.shuffle(upper, lower, 1, 3));
      }
      if (j < end) v128.store(to, f64x2(re(from), re(from + aStride)));
    }
  }
  if (m & 1) for (let j = 0; j < n; j++) store<f64>(b + j * bStride + (m - 1) * 8, re(a + (m - 1) * aStride + j * 8));
}

export function transpose(m: i32, n: i32, a: usize, aStride: i32, b: usize, bStride: i32): void {
  transposePlane(m, n, a, aStride, b, bStride);
  if (gap) transposePlane(m, n, a + gap, aStride, b + gap, bStride);
}
