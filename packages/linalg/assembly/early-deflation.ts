// Aggressive early deflation (Braman, Byers & Mathias 2002). The Schur form of a trailing window turns the one entry
// that joins it to the rest into a spike. Where the spike is negligible the eigenvalues have converged, long before
// the subdiagonal shows it; the others are good shifts.
import { iterateReal } from "./francis";
import { reduceToHessenberg } from "./hessenberg";
import { clear, copy, EPSILON, re, setIdentity, TINY } from "./memory";
import { multiplyPlanes } from "./product";

// Empirical: the window, the least block worth one, the shifts taken from it, and the gain that earns another at once.
export const WINDOW = 24;
export const FEWEST_EARLY = 75;
export const SHIFTS = 12;
export const GOOD_GAIN = 5;

function copyBlock(rows: i32, columns: i32, from: usize, fromStride: i32, to: usize, toStride: i32): void {
  for (; rows > 0; rows--, from += fromStride, to += toStride) copy(columns, from, to);
}

/** X ← U X for the rows of the window. */
function turnRows(columns: i32, u: usize, x: usize, stride: i32, scratch: usize): void {
  clear(WINDOW * columns, scratch);
  multiplyPlanes(WINDOW, columns, WINDOW, 1, u, WINDOW * 8, 8, x, stride, 8, scratch, columns * 8);
  copyBlock(WINDOW, columns, scratch, columns * 8, x, stride);
}

/**
 * Splits the converged eigenvalues off the block that ends at `last`, and returns how many of the window's are left.
 * Those lie at the start of `work`, with their imaginary parts WINDOW entries on. `work` holds n (n + 64) entries.
 */
export function deflateEarly(n: i32, first: i32, last: i32, h: usize, stride: i32, z: usize, work: usize): i32 {
  const w = WINDOW;
  const pitch = (w + 8) * 8;
  const start = last - w + 1;
  const corner = h + start * (stride + 8);
  // The window, with an empty row above it and a column to its left for the spike.
  const bordered = work + w * 16;
  const t = bordered + pitch + 8;
  const v = bordered + (w + 1) * pitch;
  const u = v + w * pitch;
  const q = u + w * w * 8;
  const scratch = q + (w + 1) * pitch;
  clear(<i32>(q - work) >> 3, work);
  copyBlock(w, w, corner, stride, t, pitch);
  setIdentity(w, w, v, pitch);
  if (!iterateReal(w, t, pitch, v, work, 0)) return w;

  const joint = re(corner - 8);
  let left = w;
  while (left > 0) {
    const k = left - 1;
    const size = re(work + (w + k) * 8) === 0 ? 1 : 2;
    const spike = abs(joint) * max(abs(re(v + k * pitch)), abs(re(v + (left - size) * pitch)));
    if (spike > max(TINY, EPSILON * (abs(re(work + k * 8)) + abs(re(work + (w + k) * 8))))) break;
    left -= size;
  }
  if (left === w) return w;

  for (let k = 0; k < left; k++) store<f64>(t + k * pitch - 8, joint * re(v + k * pitch));
  reduceToHessenberg(w + 1, bordered, pitch, q, scratch);
  multiplyPlanes(w, w, w, 1, q + pitch + 8, pitch, 8, v, pitch, 8, u, w * 8);
  copyBlock(w, w + 1, t - 8, pitch, corner - 8, stride);
  const top = z ? 0 : first;
  const above = h + top * stride + start * 8;
  clear((start - top) * w, scratch);
  multiplyPlanes(start - top, w, w, 1, above, stride, 8, u, 8, w * 8, scratch, w * 8);
  copyBlock(start - top, w, scratch, w * 8, above, stride);
  if (!z) return left;
  turnRows(n - 1 - last, u, corner + w * 8, stride, scratch);
  turnRows(n, u, z + start * stride, stride, scratch);
  return left;
}
