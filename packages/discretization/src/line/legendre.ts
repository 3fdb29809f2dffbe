/**
 * On a piece, mapped to s in [-1, 1], an unknown of order m is held as the means of u, u', … u⁽ᵐ⁻¹⁾ and then the Legendre
 * coefficients of u⁽ᵐ⁾. Lower derivatives follow from ∫ Pⱼ = (Pⱼ₊₁ − Pⱼ₋₁) / (2j + 1), so nothing is ever differentiated
 * and the matrices stay well conditioned at any size (Greengard 1991). All derivatives here are with respect to s.
 */

/** Fills `row` with the weights that give one derivative at s from the numbers of an unknown of order `order`. */
export function basisRow(row: Float64Array, order: number, derivative: number, s: number): Float64Array {
  const size = row.length;
  const start = Math.min(derivative, order);
  row.fill(0, 0, start);
  row[start] = 1;
  for (let j = 1, before = 0; start + j < size; j++) {
    row[start + j] = ((2 * j - 1) * s * row[start + j - 1] - (j - 1) * before) / j;
    before = row[start + j - 1];
  }
  for (let d = derivative; d < order; d++) {
    for (let j = size - d - 2; j >= 1; j--)
      row[d + j + 1] = (row[d + j + 1] - (j > 1 ? row[d + j - 1] : 0)) / (2 * j + 1);
  }
  for (let d = order; d < derivative; d++) {
    // P'ⱼ₊₁ = P'ⱼ₋₁ + (2j + 1) Pⱼ
    const lower = row.slice(order);
    row[order] = 0;
    for (let j = 0; order + j + 1 < size; j++)
      row[order + j + 1] = (j > 0 ? row[order + j - 1] : 0) + (2 * j + 1) * lower[j];
  }
  return row;
}

/** Integrates in place: `numbers` holds a mean at `at` and the series of the derivative after it, up to `end`. */
export function integrateSeries(numbers: Float64Array, at: number, end: number): void {
  for (let j = 1; at + j < end; j++) {
    numbers[at + j] = numbers[at + j] / (2 * j - 1) - (at + j + 2 < end ? numbers[at + j + 2] / (2 * j + 3) : 0);
  }
}

/** The inverse of `integrateSeries`. */
export function differentiateSeries(numbers: Float64Array, at: number, end: number): void {
  for (let j = end - at - 1; j >= 1; j--) {
    numbers[at + j] = (2 * j - 1) * (numbers[at + j] + (at + j + 2 < end ? numbers[at + j + 2] / (2 * j + 3) : 0));
  }
}

/** The sum of the Legendre series that lies between `at` and `end`. */
export function sumSeries(numbers: Float64Array, at: number, end: number, s: number): number {
  let total = 0;
  for (let j = 0, before = 0, here = 1; at + j < end; j++) {
    total += numbers[at + j] * here;
    const next = ((2 * j + 1) * s * here - j * before) / (j + 1);
    before = here;
    here = next;
  }
  return total;
}
