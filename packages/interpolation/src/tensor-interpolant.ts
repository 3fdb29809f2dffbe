import { BarycolError } from "@barycol/errors";
import { applyAlong, type Matrix } from "@barycol/linalg";
import { checkFinite, type Interval, refuseArgument } from "@barycol/nodes";
import { type Basis, basisRow } from "./basis";
import { gapQuadrature } from "./gap-quadrature";
import { rowMatrix } from "./row-matrix";
import { checkBasis, checkValues } from "./samples";

/** A function of several variables, given on a tensor grid. `orders` holds the order of the derivative in each. */
export interface TensorInterpolant {
  readonly axes: readonly Basis[];
  /** Row-major: the last variable runs fastest. */
  readonly values: Float64Array;
  value(point: ArrayLike<number>): number;
  derivative(point: ArrayLike<number>, orders: readonly number[]): number;
  /** At scattered points, given as one list of coordinates for each variable. */
  evaluate(coordinates: readonly ArrayLike<number>[], orders?: readonly number[]): Float64Array;
  /** On the tensor grid of these coordinates, row-major. */
  resample(grid: readonly ArrayLike<number>[], orders?: readonly number[]): Float64Array;
  /** Over a box: by default from the first node to the last, or one period, in each variable. */
  integral(box?: readonly Interval[]): number;
}

/** The integral of each cardinal function. */
function integralRow(basis: Basis, [from, to]: Interval): Matrix {
  checkFinite("The limits", [from, to]);
  const data = new Float64Array(basis.nodes.length);
  const integrate = gapQuadrature(basis, (x, row) => basisRow(basis, x, 0, row));
  const inner = basis.nodes.filter((x) => x > Math.min(from, to) && x < Math.max(from, to));
  const ends = [from, ...(from < to ? inner : inner.reverse()), to];
  for (let k = 1; k < ends.length; k++) {
    integrate(ends[k - 1], ends[k], (_, weight, row) => {
      for (let j = 0; j < data.length; j++) data[j] += weight * row[j];
    });
  }
  return { rows: 1, columns: data.length, data };
}

/** The interpolant on a grid in any number of variables. Each axis has its own basis: polynomial, rational or periodic. */
export function tensorInterpolant(axes: readonly Basis[], samples: ArrayLike<number>): TensorInterpolant {
  if (!(axes?.length > 0)) refuseArgument("There are no axes. Give the nodes and weights of each variable.");
  for (const axis of axes) checkBasis(axis);
  const counts = axes.map(({ nodes }) => nodes.length);
  const values = checkValues(
    "values",
    samples,
    counts.reduce((a, b) => a * b),
  );
  const none = axes.map(() => 0);

  function checkEach(name: string, list: ArrayLike<unknown>): void {
    if (list?.length !== axes.length)
      refuseArgument(`${name} has ${list?.length} entries for ${axes.length} variables. Give one for each.`);
  }

  function contract(matrices: readonly Matrix[]): Float64Array {
    const shape = [...counts];
    const result = matrices.reduce((data, matrix, axis) => {
      const next = applyAlong(matrix, data, shape, axis);
      shape[axis] = matrix.rows;
      return next;
    }, values);
    if (result.every(Number.isFinite)) return result;
    throw new BarycolError("NOT_FINITE", "The interpolant overflows at these points. Stay nearer the nodes.");
  }

  function resample(grid: readonly ArrayLike<number>[], orders: readonly number[] = none): Float64Array {
    checkEach("The list of coordinates", grid);
    checkEach("orders", orders);
    return contract(
      axes.map((axis, k) => rowMatrix(grid[k], counts[k], (x, row) => basisRow(axis, x, orders[k], row))),
    );
  }

  const derivative = (point: ArrayLike<number>, orders: readonly number[]): number =>
    resample(
      Array.from(point, (x) => [x]),
      orders,
    )[0];

  function evaluate(coordinates: readonly ArrayLike<number>[], orders: readonly number[] = none): Float64Array {
    checkEach("The list of coordinates", coordinates);
    const lists = coordinates.map((list, k) => checkValues(`coordinates[${k}]`, list, coordinates[0].length));
    return lists[0].map((_, i) =>
      derivative(
        lists.map((list) => list[i]),
        orders,
      ),
    );
  }

  function integral(
    box: readonly Interval[] = axes.map(({ nodes, period }) => [
      nodes[0],
      period ? nodes[0] + period : nodes[nodes.length - 1],
    ]),
  ): number {
    checkEach("The box", box);
    return contract(axes.map((axis, k) => integralRow(axis, box[k])))[0];
  }

  return { axes, values, value: (point) => derivative(point, none), derivative, evaluate, resample, integral };
}
