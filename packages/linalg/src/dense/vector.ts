// These stay in JavaScript: each reads its data once, so copying them to the kernels would cost as much as it saves.
import { checkLength } from "./checks";

export function dot(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  checkLength("The second vector", y, n);
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let i = 0;
  for (; i + 3 < n; i += 4) {
    s0 += x[i] * y[i];
    s1 += x[i + 1] * y[i + 1];
    s2 += x[i + 2] * y[i + 2];
    s3 += x[i + 3] * y[i + 3];
  }
  for (; i < n; i++) s0 += x[i] * y[i];
  return s0 + s1 + (s2 + s3);
}

/** The largest absolute value, or NaN if there is one. */
export function normMax(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) {
    const size = Math.abs(x[i]);
    if (size <= largest) continue;
    if (Number.isNaN(size)) return size;
    largest = size;
  }
  return largest;
}

/** The Euclidean norm, safe from overflow and underflow. */
export function norm2(x: Float64Array): number {
  const squares = dot(x, x);
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  const largest = normMax(x);
  if (largest === 0 || !Number.isFinite(largest)) return largest;
  const scaled = x.map((value) => value / largest);
  return largest * Math.sqrt(dot(scaled, scaled));
}

/** y += alpha x */
export function axpy(alpha: number, x: Float64Array, y: Float64Array): Float64Array {
  const n = x.length;
  checkLength("The second vector", y, n);
  for (let i = 0; i < n; i++) y[i] += alpha * x[i];
  return y;
}
