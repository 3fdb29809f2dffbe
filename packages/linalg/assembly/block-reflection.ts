// A product of real reflections as I − W Vᵀ, which acts through matrix products (Bischof & Van Loan 1987).
// The columns of V and W are contiguous, m entries long and `pitch` bytes apart.
import { clear, copy } from "./memory";
import { addMatrixVector, addRows, multiplyPlanes } from "./product";
import { scalePlane } from "./vector";

/** The reflections in a block, and the least size at which blocks pay (empirical). */
export const BLOCK = 16;
export const FEWEST_BLOCKED = 48;

/** Writes column j of W for the reflection in column j of V. `overlaps` takes Vᵀ v for the earlier columns. */
export function extendBlock(j: i32, m: i32, tau: f64, v: usize, w: usize, pitch: i32, overlaps: usize): void {
  clear(j, overlaps);
  addMatrixVector(j, m, 1, v, pitch, v + j * pitch, overlaps);
  copy(m, v + j * pitch, w + j * pitch);
  addRows(j, m, -1, w, pitch, overlaps, w + j * pitch);
  scalePlane(m, tau, w + j * pitch);
}

/** X ← X (I − W Vᵀ). `scratch` holds count × rows entries. */
export function reflectBlock(
  count: i32,
  rows: i32,
  m: i32,
  w: usize,
  v: usize,
  pitch: i32,
  x: usize,
  stride: i32,
  scratch: usize,
): void {
  clear(count * rows, scratch);
  multiplyPlanes(rows, count, m, 1, x, stride, 8, w, 8, pitch, scratch, count * 8);
  multiplyPlanes(rows, m, count, -1, scratch, count * 8, 8, v, pitch, 8, x, stride);
}
