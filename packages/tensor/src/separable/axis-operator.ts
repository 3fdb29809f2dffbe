import { createMatrix, type Matrix, normMax } from "@barycol/linalg";
import type { Axis } from "../axis";
import { couplingMatrix, type Elimination, reducedMatrix } from "./elimination";

/** For each order, its coefficient at the nodes of an axis. */
export type AxisCoefficients = readonly (Float64Array | number | undefined)[];

/** Σ coefficients[k] dᵏ/dxᵏ on an axis, with its conditions eliminated: A u = matrix u[inner] + coupling g. */
export interface AxisOperator {
  readonly matrix: Matrix;
  readonly coupling: Matrix;
  readonly axis: Axis;
  readonly coefficients: AxisCoefficients;
  readonly elimination: Elimination;
}

function fullMatrix(axis: Axis, coefficients: AxisCoefficients): Matrix {
  const n = axis.count;
  const matrix = createMatrix(n, n);
  coefficients.forEach((coefficient, order) => {
    if (!coefficient) return;
    const data = order > 0 ? axis.derivative(order).data : undefined;
    for (let i = 0; i < n; i++) {
      const factor = typeof coefficient === "number" ? coefficient : coefficient[i];
      if (data) addRun(factor, data, matrix.data, i * n, n);
      else matrix.data[i * (n + 1)] += factor;
    }
  });
  return matrix;
}

function addRun(factor: number, source: Float64Array, sum: Float64Array, start: number, length: number): void {
  for (let p = start; p < start + length; p++) sum[p] += factor * source[p];
}

/**
 * Its matrices are formed on first use: a direction that shares another's modes never needs them whole.
 * This is a class because V8 keeps the getter of an object literal, and all that it can reach, until a full collection.
 */
class LazyOperator implements AxisOperator {
  #full?: Matrix;
  #matrix?: Matrix;
  #coupling?: Matrix;

  constructor(
    readonly axis: Axis,
    readonly coefficients: AxisCoefficients,
    readonly elimination: Elimination,
  ) {}

  #whole(): Matrix {
    const { axis, coefficients } = this;
    const orders = [...coefficients.keys()].filter((order) => coefficients[order]);
    const isUnit = orders.length === 1 && orders[0] > 0 && coefficients[orders[0]] === 1;
    this.#full ??= isUnit ? axis.derivative(orders[0]) : fullMatrix(axis, coefficients);
    return this.#full;
  }

  get matrix(): Matrix {
    this.#matrix ??= reducedMatrix(this.#whole(), this.elimination);
    return this.#matrix;
  }

  get coupling(): Matrix {
    this.#coupling ??= couplingMatrix(this.#whole(), this.elimination);
    return this.#coupling;
  }
}

export function axisOperator(axis: Axis, coefficients: AxisCoefficients, elimination: Elimination): AxisOperator {
  return new LazyOperator(axis, coefficients, elimination);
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
  const sizes = ({ pieces, starts, count }: Axis): Float64Array => {
    const all = new Float64Array(count);
    pieces.forEach(({ interpolation: span }, p) => {
      if (span.kind === "barycentric")
        for (let j = 0; j < span.weights.length; j++)
          all[starts[p] + j] = Math.log(Math.abs(span.weights[j] / span.weights[0]));
      else all.fill(span.kind === "local" ? -1 : 1, starts[p], starts[p + 1]);
    });
    return all;
  };
  const centred = ({ taken, count }: Elimination): Float64Array =>
    Float64Array.from(taken, (point) => point - (count - 1) / 2);
  const sign = mirrored ? -1 : 1;
  const extension = a.elimination.extension.data;
  // Conditions and weights feel the rounding of the nodes relative to their spacing.
  const spaced = ROUNDING * a.axis.count ** 2;
  return (
    a.axis.periodic === b.axis.periodic &&
    ((a.axis === b.axis && !mirrored) ||
      (agree(unitNodes(a.axis), unitNodes(b.axis), sign, ROUNDING, mirrored) &&
        agree(sizes(a.axis), sizes(b.axis), 1, spaced, mirrored))) &&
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
  if (a.axis.count !== b.axis.count || a.elimination.inner.length !== b.elimination.inner.length) return undefined;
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
