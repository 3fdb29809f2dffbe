import { BarycolError } from "@barycol/errors";
import { type Complex, createMatrix, eigen, factorLU } from "@barycol/linalg";
import type { LineModel } from "./model";
import type { LineTerm } from "./system";

/** The eigenvalues of a square matrix, given row by row. Orders 1 and 2 are most of the work, and need no iteration. */
function eigenvaluesOf(entries: Float64Array, size: number): Complex[] {
  if (size === 1) return [{ re: entries[0], im: 0 }];
  if (size > 2) {
    const { re, im } = eigen(createMatrix(size, size, entries)).values;
    return Array.from(re, (value, j) => ({ re: value, im: im[j] }));
  }
  const [a, b, c, d] = entries;
  const [mean, product] = [(a + d) / 2, a * d - b * c];
  const discriminant = mean * mean - product;
  if (discriminant <= 0) return [1, -1].map((sign) => ({ re: mean, im: sign * Math.sqrt(-discriminant) }));
  const larger = mean + Math.sign(mean || 1) * Math.sqrt(discriminant);
  return [larger, product / larger].map((re) => ({ re, im: 0 }));
}

/**
 * The λ of the free solutions exp(λ x), with the coefficients frozen at one collocation point. Each differentiation of a
 * constraint adds a zero. There are none where the leading coefficients are singular.
 */
export function frozenRoots({ orders, offsets }: LineModel, terms: readonly LineTerm[], point: number): Complex[] {
  const n = orders.length;
  const firsts = [0];
  for (const order of orders) firsts.push(firsts[firsts.length - 1] + order);
  const size = firsts[n];
  const [lead, lower] = [createMatrix(n, n), createMatrix(n, size)];
  for (const { equation, index, derivative, coefficient } of terms) {
    if (derivative < 0) continue;
    const order = derivative + offsets[equation];
    if (order === orders[index]) lead.data[equation * n + index] += coefficient[point];
    else lower.data[equation * size + firsts[index] + order] -= coefficient[point];
  }
  try {
    const tops = n === 1 ? lower.data.map((value) => value / lead.data[0]) : factorLU(lead).solveMatrix(lower).data;
    if (!tops.every(Number.isFinite)) return [];
    const companion = new Float64Array(size * size);
    for (const [k, order] of orders.entries()) {
      for (let row = firsts[k]; row < firsts[k + 1] - 1; row++) companion[row * size + row + 1] = 1;
      if (order > 0) companion.set(tops.subarray(k * size, (k + 1) * size), (firsts[k + 1] - 1) * size);
    }
    return eigenvaluesOf(companion, size);
  } catch (error) {
    if (error instanceof BarycolError) return [];
    throw error;
  }
}
