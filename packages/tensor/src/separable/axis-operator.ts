import { createMatrix, type Matrix, normMax } from "@barycol/linalg";
import type { Axis } from "../axis";
import { type Elimination, type ReducedOperator, reduceOperator } from "./elimination";

/** For each order, its coefficient at the nodes of an axis. */
export type AxisCoefficients = readonly (Float64Array | number | undefined)[];

/** Σ coefficients[k] dᵏ/dxᵏ on an axis, with its conditions eliminated. */
export interface AxisOperator extends ReducedOperator {
  readonly axis: Axis;
  readonly coefficients: AxisCoefficients;
  readonly elimination: Elimination;
}

function fullMatrix(axis: Axis, coefficients: AxisCoefficients): Matrix {
  const n = axis.count;
  const matrix = createMatrix(n, n);
  const sum = matrix.data;
  coefficients.forEach((coefficient, order) => {
    if (!coefficient) return;
    const data = order > 0 ? axis.derivative(order).data : undefined;
    for (let i = 0; i < n; i++) {
      const factor = typeof coefficient === "number" ? coefficient : coefficient[i];
      if (data) for (let p = i * n, end = p + n; p < end; p++) sum[p] += factor * data[p];
      else sum[i * (n + 1)] += factor;
    }
  });
  return matrix;
}

export function axisOperator(axis: Axis, coefficients: AxisCoefficients, elimination: Elimination): AxisOperator {
  return { axis, coefficients, elimination, ...reduceOperator(fullMatrix(axis, coefficients), elimination) };
}

/** Differences of this relative size are put down to rounding. */
const ROUNDING = 2 ** -45;

/** Whether the second list is `factor` times the first, or times its reverse. */
function agree(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  factor: number,
  slack: number,
  reversed = false,
): boolean {
  const n = first.length;
  if (second.length !== n) return false;
  for (let i = 0; i < n; i++)
    if (!(Math.abs(factor * first[reversed ? n - 1 - i : i] - second[i]) <= slack)) return false;
  return true;
}

/** The coefficient of one order at the inner points, for the variable scaled to [0, 1]. */
function scaledCoefficient({ axis, coefficients, elimination }: AxisOperator, order: number): Float64Array {
  const coefficient = coefficients[order] ?? 0;
  const unit = (axis.to - axis.from) ** -order;
  const values = new Float64Array(elimination.inner.length);
  for (let i = 0; i < values.length; i++)
    values[i] = unit * (typeof coefficient === "number" ? coefficient : coefficient[elimination.inner[i]]);
  return values;
}

/** Whether two operators have the same nodes, weights and conditions once scaled to [0, 1], or each other's mirror image. */
function sameFrame(a: AxisOperator, b: AxisOperator, mirrored: boolean): boolean {
  const unitNodes = ({ nodes, from, to }: Axis): Float64Array => nodes.map((x) => (x - from) / (to - from) - 0.5);
  const sizes = ({ pieces }: Axis): number[] =>
    pieces.flatMap(({ interpolation: span }) =>
      span.kind === "barycentric"
        ? Array.from(span.weights, (weight) => Math.log(Math.abs(weight / span.weights[0])))
        : [span.kind.length],
    );
  const centred = ({ taken, count }: Elimination): Float64Array =>
    Float64Array.from(taken, (point) => point - (count - 1) / 2);
  const sign = mirrored ? -1 : 1;
  const extension = a.elimination.extension.data;
  // Conditions and weights feel the rounding of the nodes relative to their spacing.
  const spaced = ROUNDING * a.axis.count ** 2;
  return (
    a.axis.periodic === b.axis.periodic &&
    agree(unitNodes(a.axis), unitNodes(b.axis), sign, ROUNDING, mirrored) &&
    agree(sizes(a.axis), sizes(b.axis), 1, spaced, mirrored) &&
    agree(centred(a.elimination), centred(b.elimination), sign, 0, mirrored) &&
    agree(extension, b.elimination.extension.data, 1, (spaced / 64) * normMax(extension), mirrored)
  );
}

/** Whether the operator commutes with the reflection of its axis, so that even and odd functions stay apart. */
export function isMirrored(operator: AxisOperator): boolean {
  const hasParity = (order: number): boolean => {
    const values = scaledCoefficient(operator, order);
    return agree(values, values, order % 2 === 0 ? 1 : -1, ROUNDING * normMax(values), true);
  };
  return operator.coefficients.every((_, order) => hasParity(order)) && sameFrame(operator, operator, true);
}

/** The number r for which the matrix of b is r times that of a, if there is one. */
export function ratioOf(a: AxisOperator, b: AxisOperator): number | undefined {
  if (a.axis.count !== b.axis.count || a.matrix.rows !== b.matrix.rows) return undefined;
  let ratio: number | undefined;
  for (let order = Math.max(a.coefficients.length, b.coefficients.length) - 1; order >= 0; order--) {
    const [first, second] = [scaledCoefficient(a, order), scaledCoefficient(b, order)];
    const largest = normMax(first);
    const peak = first.findIndex((value) => Math.abs(value) === largest);
    if (largest > 0) ratio ??= second[peak] / first[peak];
    if (!agree(first, second, ratio ?? 0, ROUNDING * normMax(second))) return undefined;
  }
  return (a.axis === b.axis && a.elimination === b.elimination) || sameFrame(a, b, false) ? (ratio ?? 0) : undefined;
}
