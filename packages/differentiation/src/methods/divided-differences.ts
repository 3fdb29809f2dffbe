import { type Basis, createInterpolant } from "@barycol/interpolation";
import { differentiationMatrices } from "../negative-sum";

/**
 * f[xᵢ, …, xᵢ] = -Σⱼ (wⱼ / wᵢ) f[xᵢ, …, xᵢ, xⱼ], one order at a time and with no matrix (Schneider & Werner 1986).
 * On a periodic basis, rows of the matrix are applied to differences of the values.
 */
export function dividedDifferences(basis: Basis, values: Float64Array, order: number): Float64Array {
  const { nodes, weights, period } = basis;
  if (period !== undefined) return createInterpolant(basis, values).evaluate(nodes, order);
  const count = nodes.length;
  const differences = new Float64Array(count);
  return nodes.map((x, i) => {
    differences.set(values);
    let confluent = values[i];
    let factorial = 1;
    for (let m = 1; m <= order; m++) {
      for (let j = 0; j < count; j++) differences[j] = (differences[j] - confluent) / (nodes[j] - x);
      let left = 0;
      let right = 0;
      for (let j = 0; j < i; j++) left += weights[j] * differences[j];
      for (let j = count - 1; j > i; j--) right += weights[j] * differences[j];
      confluent = -(left + right) / weights[i];
      factorial *= m;
    }
    return factorial * confluent;
  });
}

/**
 * Takes differences only in the two corner blocks of size √N, where the entries are large; elsewhere it multiplies,
 * with minus the sum of those entries on the diagonal (Baltensperger & Trummer 2003).
 */
export function fastDividedDifferences(basis: Basis, values: Float64Array, order: number): Float64Array {
  const { data } = differentiationMatrices(basis, order)[order];
  const count = values.length;
  const corner = Math.min(Math.ceil(Math.sqrt(count)), count >> 1);
  return values.map((own, i) => {
    const start = i * count;
    const [from, to] = i < corner ? [0, corner] : i >= count - corner ? [count - corner, count] : [i, i + 1];
    const isInCorner = to - from > 1;
    let sum = 0;
    let diagonal = isInCorner ? 0 : data[start + i];
    const multiply = (j: number): void => {
      sum += data[start + j] * values[j];
      if (isInCorner) diagonal -= data[start + j];
    };
    for (let j = 0; j < from; j++) multiply(j);
    for (let j = count - 1; j >= to; j--) multiply(j);
    sum += diagonal * own;
    for (let j = from; j < to; j++) sum += data[start + j] * (values[j] - own);
    return sum;
  });
}
