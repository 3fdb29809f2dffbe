// Reduction to Hessenberg form by reflections (Golub & Van Loan 2013, §7.4).
import { BLOCK, extendBlock, FEWEST_BLOCKED, reflectBlock } from "./block-reflection";
import { makeReflection, reflect } from "./householder";
import { clear, copy, gap, im, put, re, setIdentity } from "./memory";
import { addMatrixVector, addRows, multiplyPlanes } from "./product";
import { axpy, scalePlane } from "./vector";

function reduceSingly(n: i32, a: usize, stride: i32, z: usize, work: usize): void {
  const w = work + n * n * 8;
  const conjugate = w + n * 8;
  for (let k = 1; k < n - 1; k++) {
    const m = n - k;
    const v = work + k * n * 8 + 8;
    const corner = a + k * (stride + 8);
    for (let i = 0; i < m; i++) {
      const entry = corner + i * stride - 8;
      put(v + i * 8, re(entry), im(entry));
      put(entry, 0, 0);
    }
    const tau = makeReflection(m, v, corner - 8);
    store<f64>(v - 8, tau);
    if (tau === 0) continue;
    copy(m, v, conjugate);
    if (gap) scalePlane(m, -1, conjugate + gap);
    clear(m, w);
    addRows(m, m, -tau, corner, stride, conjugate, w);
    reflect(k, m, conjugate, tau, a + k * 8, stride);
    for (let i = 0; i < m; i++) {
      axpy(m, re(v + i * 8), im(v + i * 8), w, corner + i * stride);
      reflect(1, m, conjugate, tau, corner + i * stride, 0);
    }
  }
  if (!z) return;
  setIdentity(n, n, z, stride);
  for (let k = n - 2; k > 0; k--) {
    const tau = work + k * n * 8;
    reflect(n - k, n - k, tau + 8, re(tau), z + k * (stride + 8), stride);
  }
}

/**
 * Reduces `count` columns of the m × m block at `corner`, starting with the column to its left, and leaves the rest
 * as it is. With Y = A W, the block would now be (I − V Wᵀ)(A − Y Vᵀ) (Dongarra, Sorensen & Hammarling 1989).
 */
export function reducePanel(
  count: i32,
  m: i32,
  corner: usize,
  stride: i32,
  v: usize,
  w: usize,
  y: usize,
  small: usize,
): void {
  const pitch = m * 8;
  for (let j = 0; j < count; j++) {
    const source = corner + (j - 1) * 8;
    const column = v + j * pitch;
    for (let i = 0; i < m; i++) store<f64>(column + i * 8, re(source + i * stride));
    for (let k = 0; k < j; k++) store<f64>(small + k * 8, re(v + k * pitch + (j - 1) * 8));
    addRows(j, m, -1, y, pitch, small, column);
    clear(j, small);
    addMatrixVector(j, m, 1, w, pitch, column, small);
    addRows(j, m, -1, v, pitch, small, column);
    for (let i = 0; i < m; i++) store<f64>(source + i * stride, i < j ? re(column + i * 8) : 0);
    clear(j, column);
    const tau = makeReflection(m - j, column + j * 8, source + j * stride);
    extendBlock(j, m, tau, v, w, pitch, small);
    clear(m, y + j * pitch);
    addMatrixVector(m, m - j, tau, corner + j * 8, stride, column + j * 8, y + j * pitch);
    addRows(j, m, -tau, y, pitch, small, y + j * pitch);
  }
}

function reduceInBlocks(n: i32, a: usize, stride: i32, z: usize, work: usize): void {
  const y = work;
  const scratch = y + BLOCK * n * 8;
  let v = scratch + BLOCK * n * 8;
  let k = 1;
  for (; k < n - 1; k += BLOCK) {
    const m = n - k;
    const count = min(BLOCK, m - 1);
    const w = v + count * m * 8;
    const corner = a + k * (stride + 8);
    reducePanel(count, m, corner, stride, v, w, y, scratch);
    reflectBlock(count, k, m, w, v, m * 8, a + k * 8, stride, scratch);
    const rest = corner + (count - 1) * 8;
    const width = m - count + 1;
    multiplyPlanes(m, width, count, -1, y, 8, m * 8, v + (count - 1) * 8, m * 8, 8, rest, stride);
    clear(count * width, scratch);
    multiplyPlanes(count, width, m, 1, w, m * 8, 8, rest, stride, 8, scratch, width * 8);
    multiplyPlanes(m, width, count, -1, v, 8, m * 8, scratch, width * 8, 8, rest, stride);
    v = w + count * m * 8;
  }
  if (!z) return;
  setIdentity(n, n, z, stride);
  for (k -= BLOCK; k > 0; k -= BLOCK) {
    const m = n - k;
    const count = min(BLOCK, m - 1);
    v -= 2 * count * m * 8;
    reflectBlock(count, m, m, v, v + count * m * 8, m * 8, z + k * (stride + 8), stride, scratch);
  }
}

/**
 * Reduces A to Hessenberg form Qᴴ A Q. The columns of Q go to the rows of z, unless z is 0.
 * `work` holds n (n + 4 BLOCK) entries.
 */
export function reduceToHessenberg(n: i32, a: usize, stride: i32, z: usize, work: usize): void {
  if (gap || n < FEWEST_BLOCKED) reduceSingly(n, a, stride, z, work);
  else reduceInBlocks(n, a, stride, z, work);
}
