import { type Basis, setNegativeSum } from "@barycol/interpolation";
import type { Matrix } from "@barycol/linalg";
import { fourierMatrix } from "../fourier-matrix";
import { checkPolynomial, isStandard, refuseBasis, spanOf } from "./basis-kinds";
import { matrixPower, squareMatrix } from "./method";

/** ½ (-1)ⁱ⁺ʲ cot or csc of half the difference, with a zero diagonal. */
function explicitFourier({ nodes }: Basis, period: number): Matrix {
  const rate = Math.PI / period;
  const kernel = nodes.length % 2 === 0 ? Math.tan : Math.sin;
  return squareMatrix(nodes.length, (i, j) =>
    i === j ? 0 : ((i + j) % 2 === 0 ? rate : -rate) / kernel(rate * (nodes[i] - nodes[j])),
  );
}

/** -x / (2 (1 - x²)) and ±(2N² + 1) / 6 on Chebyshev extrema; Σₖ 1 / (xᵢ - xₖ) on other nodes. */
function explicitDiagonal(basis: Basis): Float64Array {
  const { nodes } = basis;
  if (!isStandard(basis))
    return nodes.map((x) => nodes.reduce((sum, other) => (other === x ? sum : sum + 1 / (x - other)), 0));
  const [from, to] = spanOf(basis);
  const degree = nodes.length - 1;
  return nodes.map((x, i) => {
    const s = (2 * x - (from + to)) / (to - from);
    return (i % degree === 0 ? (Math.sign(s) * (2 * degree ** 2 + 1)) / 3 : -s / (1 - s * s)) / (to - from);
  });
}

/** Powers of the textbook matrix. Its rows do not add up to zero, so its error grows like ε N⁴ where ε N² is possible. */
export function explicitMatrix(basis: Basis, order: number): Matrix {
  checkPolynomial("explicit", basis);
  const { nodes, weights, period } = basis;
  if (period !== undefined) return matrixPower(explicitFourier(basis, period), order);
  const diagonal = explicitDiagonal(basis);
  return matrixPower(
    squareMatrix(nodes.length, (i, j) => (i === j ? diagonal[i] : weights[j] / weights[i] / (nodes[i] - nodes[j]))),
    order,
  );
}

/**
 * Differences of Chebyshev points as products of sines, in the rows where their angles are small; the other rows are
 * those flipped (Don & Solomonoff 1995). The diagonal is the negative sum (Weideman & Reddy 2000).
 */
export function flippedMatrix(basis: Basis, order: number): Matrix {
  if (!isStandard(basis))
    refuseBasis("trigonometric-flip", "Chebyshev points of the second kind, or evenly spaced periodic nodes");
  const { nodes, weights, period } = basis;
  const count = nodes.length;
  if (period !== undefined) return fourierMatrix(count, order, period);
  const [from, to] = spanOf(basis);
  const sines = Float64Array.from({ length: 2 * count }, (_, m) => Math.sin((m * Math.PI) / (2 * count - 2)));
  const data = new Float64Array(count * count);
  for (let i = 0; 2 * i < count; i++) {
    const row = data.subarray(i * count, (i + 1) * count);
    for (let j = 0; j < count; j++)
      row[j] = weights[j] / weights[i] / ((to - from) * sines[i + j] * Math.sign(i - j) * sines[Math.abs(i - j)]);
    setNegativeSum(row, count, i);
    if (2 * i + 1 < count) data.set(row.map((entry) => -entry).reverse(), (count - 1 - i) * count);
  }
  return matrixPower({ rows: count, columns: count, data }, order);
}
