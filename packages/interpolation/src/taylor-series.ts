/** Overwrites the Taylor coefficients of q with those of m! / q, where m is the last index. */
export function invertSeries(series: Float64Array): void {
  const q = series.slice();
  let factorial = 1;
  for (let m = 2; m < q.length; m++) factorial *= m;
  series[0] = factorial / q[0];
  for (let m = 1; m < q.length; m++) {
    let sum = 0;
    for (let k = 1; k <= m; k++) sum += q[k] * series[m - k];
    series[m] = -sum / q[0];
  }
}

/** The Taylor coefficient m of the product of two series. */
export function productTerm(a: Float64Array, b: Float64Array, m: number): number {
  let sum = 0;
  for (let k = 0; k <= m; k++) sum += a[k] * b[m - k];
  return sum;
}
