import { BarycolError, type Warning } from "@barycol/errors";
import { barycentricBatch } from "@barycol/linalg";
import { checkFinite, checkInterval, checkWholeNumber, type Interval, refuseArgument } from "@barycol/nodes";
import { applyRow, type Basis, basisRow, nearestOf } from "./basis";
import { chebyshevIntegral } from "./chebyshev-series";
import { lebesgueFunction } from "./lebesgue-constant";
import { modifiedLagrange } from "./modified-lagrange";
import { checkBasis, checkValues } from "./samples";
import { seriesPieces } from "./series-pieces";
import { seriesRoots } from "./series-roots";
import { trigonometricBatch } from "./trigonometric-batch";

export interface RangeOptions {
  /** Where the interpolant is meant to be used. The default is from the first node to the last, or one period. */
  readonly interval?: Interval;
  /** If false, a point outside the interval is refused with `OUT_OF_DOMAIN`. */
  readonly extrapolate?: boolean;
}

export interface InterpolantOptions extends RangeOptions {
  /**
   * Declares that the weights are a polynomial's, and picks its formula between the nodes. Well beyond them a polynomial
   * always takes the modified Lagrange form, since the barycentric one loses its digits there.
   */
  readonly form?: "barycentric" | "modified";
  readonly warnings?: readonly Warning[];
}

/** A function of one variable, given by its values at ascending nodes. Its methods may be passed around unbound. */
export interface Interpolant extends Basis {
  readonly values: Float64Array;
  readonly interval: Interval;
  readonly warnings: readonly Warning[];
  value(x: number): number;
  /** The derivative of any order, on, next to or between the nodes. */
  derivative(x: number, order?: number): number;
  /** Values, or derivatives of the given order, at many points. */
  evaluate(points: ArrayLike<number>, order?: number, out?: Float64Array): Float64Array;
  /** The integral, by default over the interval. */
  integral(from?: number, to?: number): number;
  /** The ascending real roots in the interval. A multiple root is listed once. */
  roots(): number[];
}

/** Beyond the nodes, the barycentric denominator cancels by the Lebesgue function. Past this it has lost too much. */
const FAR = 100;

/** Recomputes, one at a time, each result that is not finite or whose point lies outside [from, to]. */
function settle(
  points: Float64Array,
  out: Float64Array,
  from: number,
  to: number,
  compute: (index: number) => number,
): void {
  for (let i = 0; i < points.length; i++) {
    if (!(points[i] >= from && points[i] <= to && Math.abs(out[i]) < Infinity)) out[i] = compute(i);
  }
}

/** The interpolant of values at the nodes of a basis, such as `chebyshev2Nodes(33)` or `{ ...periodicNodes(32), period }`. */
export function createInterpolant(
  basis: Basis,
  samples: ArrayLike<number>,
  options: InterpolantOptions = {},
): Interpolant {
  checkBasis(basis);
  const { nodes, weights, period } = basis;
  const values = checkValues("values", samples, nodes.length);
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  if (options.interval) checkInterval(options.interval);
  const { interval = [first, period === undefined ? last : first + period], form, warnings = [] } = options;
  const isBounded = options.extrapolate === false && period === undefined;
  const slack = 1e-12 * (interval[1] - interval[0]) + 4 * Number.EPSILON * Math.max(...interval.map(Math.abs));
  const row = new Float64Array(nodes.length);
  const nodal = new Map([[0, values]]);

  function checkPoint(x: number): void {
    if (!Number.isFinite(x)) refuseArgument(`The point is ${x}. Give a finite number.`);
    if (isBounded && (x < interval[0] - slack || x > interval[1] + slack)) {
      const message = `${x} lies outside the samples, which cover [${interval.join(", ")}]. Stay inside, or add samples.`;
      throw new BarycolError("OUT_OF_DOMAIN", message);
    }
  }

  const byRow = (x: number, order: number): number =>
    applyRow(basisRow(basis, x, order, row), values, nearestOf(basis, x), order);

  /** A polynomial's derivative is the interpolant of its derivatives at the nodes. */
  function atNodes(order: number): Float64Array {
    const known = nodal.get(order) ?? nodes.map((x) => (order < nodes.length ? byRow(x, order) : 0));
    nodal.set(order, known);
    return known;
  }

  const isFar = (x: number): boolean => (x < first || x > last) && lebesgueFunction(basis, x, row) > FAR;

  function derivative(x: number, order = 1): number {
    checkPoint(x);
    checkWholeNumber("order", order, 0);
    const isModified = form === "modified" || (form !== undefined && (isFar(x) || order >= nodes.length));
    const result = isModified ? modifiedLagrange(basis, atNodes(order), x) : byRow(x, order);
    if (Number.isFinite(result)) return result;
    throw new BarycolError(
      "NOT_FINITE",
      `The interpolant overflows or has a pole at ${x}. Stay nearer the nodes, or use the rational basis.`,
    );
  }

  function evaluate(
    points: ArrayLike<number>,
    order = 0,
    out: Float64Array = new Float64Array(points?.length),
  ): Float64Array {
    if (typeof points?.length !== "number") checkFinite("points", points);
    if (out.length !== points.length)
      refuseArgument(`out has ${out.length} entries for ${points.length} points. Give one for each.`);
    checkWholeNumber("order", order, 0);
    const isBatch =
      period === undefined &&
      form !== "modified" &&
      (order === 0 || (form !== undefined && points.length > nodes.length));

    const at =
      points instanceof Float64Array && points.buffer !== out.buffer
        ? points
        : checkValues("points", points, points.length);
    if (isBatch) barycentricBatch(nodes, weights, atNodes(order), at, out);
    else if (period !== undefined && order === 0) trigonometricBatch(basis, period, values, at, out);
    else out.fill(Number.NaN);
    const [from, to] =
      period === undefined ? [Math.max(first, interval[0]), Math.min(last, interval[1])] : [-Infinity, Infinity];
    settle(at, out, from, to, (i) => {
      if (!Number.isFinite(at[i])) checkFinite("points", at);
      return derivative(at[i], order);
    });
    return out;
  }

  const curve = { nodes, weights, period, values, evaluate };

  function integral(from: number = interval[0], to: number = interval[1]): number {
    checkPoint(from);
    checkPoint(to);
    if (to < from) return -integral(to, from);
    const over = (stretch: Interval): number =>
      seriesPieces(curve, stretch).reduce(
        (sum, { interval: [a, b], coefficients }) => sum + ((b - a) / 2) * chebyshevIntegral(coefficients),
        0,
      );
    const turns = period === undefined ? 0 : Math.floor((to - from) / period);
    if (period === undefined || turns === 0) return over([from, to]);
    return turns * over([first, first + period]) + over([from + turns * period, to]);
  }

  const value = (x: number): number => derivative(x, 0);

  function roots(): number[] {
    if (period === undefined) return seriesRoots(seriesPieces(curve, interval), value);
    // The search starts where the function is largest, so that no root lies on the seam and is found twice.
    const start = nodes[values.reduce((best, f, j) => (Math.abs(f) > Math.abs(values[best]) ? j : best), 0)];
    return seriesRoots(seriesPieces(curve, [start, start + period]), value)
      .map((x) => Math.max(interval[0], x - period * Math.floor((x - interval[0] + slack) / period)))
      .sort((a, b) => a - b);
  }

  return { ...curve, interval, warnings, value, derivative, integral, roots };
}
