import { evaluate, isLinear, leavesOf } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import { type CoefficientOf, samplePoints } from "../checks/coefficients";

/** A corner, an edge or a point of a side, at which the prescribed values of an unknown jump. */
export interface Jump {
  /** The two variables that place it. The others are undefined. */
  readonly at: readonly (number | undefined)[];
  /** In those variables, how far out the solution is not held to the tolerance. */
  readonly reach: readonly number[];
  readonly unknown: number;
  readonly size: number;
}

interface FixedSide {
  readonly variable: number;
  readonly x: number;
  readonly unknown: number;
  readonly value: (point: readonly number[]) => number;
}

function fixedSides({ conditions, variables }: CheckedProblem): FixedSide[] {
  return conditions.flatMap(({ residual, location }) => {
    const [leaf, second] = leavesOf(residual);
    if (
      location.kind !== "side" ||
      second ||
      leaf?.kind !== "unknown" ||
      leaf.orders.some(Boolean) ||
      !isLinear(residual)
    )
      return [];
    const { variable, end } = location;
    const value = (point: readonly number[]): number => {
      const offset = evaluate(residual, point, () => 0);
      const probe = Math.abs(offset) || 1;
      return (offset * probe) / (offset - evaluate(residual, point, () => probe));
    };
    return [{ variable, x: end === 0 ? variables[variable].from : variables[variable].to, unknown: leaf.index, value }];
  });
}

/** The part of the shorter side, in the operator's own measure of length, that counts as near a jump. */
const NEAR = 0.05;

export function jumpsOf(problem: CheckedProblem, coefficients: readonly CoefficientOf[]): Jump[] {
  const { variables, tolerance } = problem;
  const sides = fixedSides(problem);
  const [middle] = samplePoints(problem);
  const lengths = variables.map(({ from, to }) => to - from);
  const jumps: Jump[] = [];
  const consider = (side: FixedSide, b: number, y: number, difference: (point: number[]) => number): void => {
    const { variable: a, unknown } = side;
    const at = variables.map((_, v) => (v === a ? side.x : v === b ? y : undefined));
    const points = samplePoints(problem, at).slice(0, variables.length > 2 ? undefined : 1);
    const size = Math.max(...points.map((point) => Math.abs(difference(point)) || 0));
    if (size === 0 || !Number.isFinite(size)) return;
    const values = sides.flatMap((other) =>
      other.unknown === unknown ? samplePoints(problem).map((point) => Math.abs(other.value(point)) || 0) : [],
    );
    if (size <= Math.max(tolerance, 1e-12) * Math.max(...values)) return;
    const stretch = Math.sqrt(Math.abs(coefficients[unknown](middle, a, a) / coefficients[unknown](middle, b, b)));
    const across = (v: number): number => (v === a ? lengths[b] * stretch : lengths[a] / stretch) || lengths[v];
    jumps.push({ at, unknown, size, reach: lengths.map((length, v) => NEAR * Math.min(length, across(v))) });
  };
  for (const side of sides) {
    for (const other of sides) {
      if (other.unknown === side.unknown && other.variable > side.variable)
        consider(side, other.variable, other.x, (point) => side.value(point) - other.value(point));
    }
    variables.forEach(({ breakpoints, periodic, from, to }, b) => {
      const step = 16 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
      const valueAt = (point: number[], y: number): number => side.value(point.map((x, v) => (v === b ? y : x)));
      if (b === side.variable) return;
      for (const y of breakpoints) consider(side, b, y, (point) => valueAt(point, y + step) - valueAt(point, y - step));
      if (periodic)
        for (const y of [from, to])
          consider(side, b, y, (point) => valueAt(point, from + step) - valueAt(point, to - step));
    });
  }
  return jumps;
}

export function placeOf({ variables }: CheckedProblem, at: readonly (number | undefined)[]): string {
  const parts = variables.flatMap(({ name }, v) =>
    at[v] === undefined ? [] : [`${name} = ${Number(at[v].toPrecision(6))}`],
  );
  return `(${parts.join(", ")})`;
}
