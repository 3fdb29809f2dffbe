import { type Basis, lebesgueConstant } from "@barycol/interpolation";
import type { Matrix } from "@barycol/linalg";
import { differentiationMatrices } from "../negative-sum";
import { checkPolynomial, isPolynomial, isStandard, refuseBasis, spanOf } from "./basis-kinds";
import { explicitMatrix, flippedMatrix } from "./closed-forms";
import { dividedDifferences, fastDividedDifferences } from "./divided-differences";
import { type DifferentiationMethod, matrixMethod, shiftedProduct } from "./method";
import { monicChebyshevMatrix, seriesOf } from "./series";

/** Chopping wins once this share of the terms or less is left; nearer the end it can lose a digit (empirical). */
const OVERSAMPLED = 0.5;

const negativeSum = (basis: Basis, order: number): Matrix => differentiationMatrices(basis, order)[order];

function automatic(basis: Basis, values: Float64Array, order: number): Float64Array {
  const hasSeries = isStandard(basis) || (isPolynomial(basis) && lebesgueConstant(basis) < 20);
  const series = hasSeries ? seriesOf(basis, values, true) : undefined;
  return series && series.kept <= OVERSAMPLED ? series.derivative(order) : dividedDifferences(basis, values, order);
}

/** Takes away the value at a neighbour, or at the other neighbour where there is none (Darvishi). */
function shiftMethod(description: string, offset: number): DifferentiationMethod {
  return {
    description,
    derivative: (basis, values, order) =>
      shiftedProduct(negativeSum(basis, order), values, (i) => values[i + offset] ?? values[i - offset]),
  };
}

function withoutLinearPart(basis: Basis, values: Float64Array, order: number): Float64Array {
  if (basis.period !== undefined) refuseBasis("linear-part-removed", "a basis that is not periodic");
  checkPolynomial("linear-part-removed", basis);
  const [from, to] = spanOf(basis);
  const slope = (values[values.length - 1] - values[0]) / (to - from);
  const rest = values.map((f, j) => f - values[0] - slope * (basis.nodes[j] - from));
  return shiftedProduct(explicitMatrix(basis, order), rest, () => 0).map((part) => (order === 1 ? part + slope : part));
}

function seriesMethod(name: string, description: string, isChopped: boolean): DifferentiationMethod {
  return {
    description,
    derivative(basis, values, order) {
      checkPolynomial(name, basis);
      return seriesOf(basis, values, isChopped).derivative(order);
    },
  };
}

/** The ways to differentiate, by name. */
export const differentiationMethods = {
  auto: {
    description: "The chopped series where the nodes oversample the function, else divided differences",
    derivative: automatic,
  },
  explicit: matrixMethod("Powers of the textbook matrix, with its analytic diagonal", explicitMatrix),
  "trigonometric-flip": matrixMethod(
    "Differences of nodes as products of sines, with half the matrix flipped",
    flippedMatrix,
  ),
  "negative-sum": matrixMethod(
    "A recursion in the order, with each diagonal entry minus the sum of its row",
    negativeSum,
  ),
  "divided-differences": {
    description: "Schneider and Werner's recurrence, with no matrix",
    derivative: dividedDifferences,
  },
  "divided-differences-fast": {
    description: "Differences of the values in the two corner blocks only",
    derivative: fastDividedDifferences,
  },
  "centred-shift": shiftMethod("Each row applied to the values less the one at its own node", 0),
  "left-shift": shiftMethod("Each row applied to the values less the one at the node to its left", -1),
  "right-shift": shiftMethod("Each row applied to the values less the one at the node to its right", 1),
  "linear-part-removed": {
    description: "The explicit matrix applied to the values less their chord",
    derivative: withoutLinearPart,
  },
  "monic-chebyshev": matrixMethod(
    "A product of three matrices, through the Chebyshev coefficients",
    monicChebyshevMatrix,
  ),
  transform: seriesMethod("transform", "The Chebyshev or Fourier series, by the fast transform", false),
  "chopped-series": seriesMethod("chopped-series", "That series without its tail of rounding noise", true),
} as const satisfies Record<string, DifferentiationMethod>;

export type DifferentiationMethodName = keyof typeof differentiationMethods;
