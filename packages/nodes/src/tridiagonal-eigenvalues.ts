/**
 * Ascending eigenvalues of a symmetric tridiagonal matrix with entries of size 1 or less, by implicit QR steps with
 * Wilkinson's shift. `beside[k]` joins rows k and k + 1. Both arrays are overwritten.
 */
export function tridiagonalEigenvalues(diagonal: Float64Array, beside: Float64Array): Float64Array {
  let last = diagonal.length - 1;
  while (last > 0) {
    let first = last;
    while (first > 0 && Math.abs(beside[first - 1]) > Number.EPSILON * Math.abs(diagonal[first])) first--;
    if (first === last) last--;
    else chaseBulge(diagonal, beside, first, last);
  }
  return diagonal.sort();
}

function chaseBulge(d: Float64Array, e: Float64Array, first: number, last: number): void {
  const half = (d[last - 1] - d[last]) / 2;
  const shift = d[last] - e[last - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[last - 1]));
  let x = d[first] - shift;
  let bulge = e[first];
  for (let k = first; k < last; k++) {
    const r = Math.sqrt(x * x + bulge * bulge);
    const c = x / r;
    const s = bulge / r;
    if (k > first) e[k - 1] = r;
    const t = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * t;
    d[k + 1] -= s * t;
    e[k] = c * t - e[k];
    x = e[k];
    if (k + 1 < last) {
      bulge = s * e[k + 1];
      e[k + 1] *= c;
    }
  }
}
