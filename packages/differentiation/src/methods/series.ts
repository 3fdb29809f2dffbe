import {
  type Basis,
  chebyshevCoefficients,
  chebyshevDerivative,
  chebyshevSum,
  chebyshevValues,
  chopSeries,
  createInterpolant,
  interpolationMatrix,
} from "@barycol/interpolation";
import { inverseRealFft, type Matrix, multiply, normMax, realFft } from "@barycol/linalg";
import { affineMap, chebyshev2Nodes } from "@barycol/nodes";
import { checkPolynomial, isStandard, refuseBasis, spanOf } from "./basis-kinds";
import { matrixPower, squareMatrix } from "./method";

/** The values as a Chebyshev or Fourier series. */
export interface Series {
  /** The share of the terms that is kept. */
  readonly kept: number;
  derivative(order: number): Float64Array;
}

function fourierSeries(values: Float64Array, period: number, level: number): Series {
  const count = values.length;
  const { re, im } = realFft(values);
  const { length } = chopSeries(
    re.map((part, k) => Math.hypot(part, im[k]) / count),
    level / 2,
  );
  function derivative(order: number): Float64Array {
    // Each term is multiplied by (ik)ᵐ. An odd derivative of the sawtooth vanishes at the nodes.
    const factor = (k: number): number =>
      k >= length || (2 * k === count && order % 2 === 1)
        ? 0
        : (order % 4 < 2 ? 1 : -1) * ((2 * Math.PI * k) / period) ** order;
    const [real, imaginary] = [re, im].map((parts) => parts.map((part, k) => part * factor(k)));
    const spectrum = order % 2 === 0 ? { re: real, im: imaginary } : { re: imaginary.map((part) => -part), im: real };
    return inverseRealFft(spectrum, { shape: [count] });
  }
  return { kept: length / re.length, derivative };
}

/** The series of a polynomial or evenly spaced periodic basis. Chopping drops the tail below 2ε times the largest value. */
export function seriesOf(basis: Basis, values: Float64Array, isChopped: boolean): Series {
  const level = isChopped ? 2 * Number.EPSILON * normMax(values) : 0;
  if (basis.period !== undefined) return fourierSeries(values, basis.period, level);
  const count = values.length;
  const map = affineMap(spanOf(basis));
  const isChebyshev = isStandard(basis);
  const samples = isChebyshev
    ? values
    : createInterpolant(basis, values).evaluate(chebyshev2Nodes(count, spanOf(basis)).nodes);
  const coefficients = chopSeries(chebyshevCoefficients(samples), level);
  function derivative(order: number): Float64Array {
    let series = coefficients;
    for (let m = 0; m < order; m++) series = chebyshevDerivative(series).map((c) => c / map.derivative(0));
    return isChebyshev
      ? chebyshevValues(series, 2, count)
      : basis.nodes.map((x) => chebyshevSum(series, map.inverse(x)));
  }
  return { kept: coefficients.length / count, derivative };
}

/**
 * Values to coefficients, derivative, and back, as a product of matrices (El-Kady & El-Sawy 2012). The powers of two
 * that make the polynomials monic cancel exactly, so they are left out, and cannot overflow.
 */
export function monicChebyshevMatrix(basis: Basis, order: number): Matrix {
  if (basis.period !== undefined) refuseBasis("monic-chebyshev", "a basis that is not periodic");
  checkPolynomial("monic-chebyshev", basis);
  const count = basis.nodes.length;
  const degree = count - 1;
  const [from, to] = spanOf(basis);
  const half = (index: number): number => (index % degree === 0 ? 0.5 : 1);
  const cosines = Float64Array.from({ length: 2 * degree }, (_, m) =>
    Math.sin((Math.PI * (2 * Math.abs(m - degree) - degree)) / (2 * degree)),
  );
  const chebyshev = (n: number, node: number): number => cosines[(n * (degree - node)) % (2 * degree)];
  const analysis = squareMatrix(count, (n, j) => (2 * half(n) * half(j) * chebyshev(n, j)) / degree);
  const step = squareMatrix(count, (k, n) => (n > k && (n - k) % 2 === 1 ? ((k === 0 ? 2 : 4) * n) / (to - from) : 0));
  const matrix = multiply(
    multiply(
      squareMatrix(count, (i, k) => chebyshev(k, i)),
      matrixPower(step, order),
    ),
    analysis,
  );
  if (isStandard(basis)) return matrix;
  const extrema = chebyshev2Nodes(count, [from, to]);
  return multiply(
    interpolationMatrix(extrema, basis.nodes),
    multiply(matrix, interpolationMatrix(basis, extrema.nodes)),
  );
}
