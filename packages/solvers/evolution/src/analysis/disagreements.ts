import { edgePoints } from "@barycol/discretization";
import type { Warning } from "@barycol/errors";
import { evaluate, type Formula, type Leaf, leavesOf, partial, unknown } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import type { InitialData } from "./initial-data";
import { spreadPoints } from "./symbol";

/** An instant at which the data jump, so that the solution is not smooth there. */
export interface Disagreement {
  readonly time: number;
  /** The jump, relative to the size of the data. */
  readonly size: number;
  /** If it is the value of an unknown that jumps: which, and by how much. */
  readonly value?: { readonly unknown: number; readonly gap: number };
  readonly warning: Warning;
}

/** Relative jumps below this are rounding. */
const DUST = 1e-13;
/** The places round the edge of a region at which its conditions are tried. */
const EDGE_FRACTIONS = Array.from({ length: 12 }, (_, j) => (0.4 + j * 0.618033988749895) % 1);

/** Initial data that break a boundary condition or jump at a breakpoint, and boundary data that jump in time. */
export function findDisagreements(
  problem: CheckedProblem,
  time: number,
  initial: InitialData,
  boundary: readonly Condition[],
): Disagreement[] {
  const { variables, orders } = problem;
  const { from, breakpoints, name } = variables[time];
  if (
    variables.length === 1 ||
    (boundary.length === 0 && variables.every((each, v) => v === time || each.breakpoints.length === 0))
  )
    return [];
  const points = spreadPoints(problem, time, 24).map((point) => point.with(time, from));
  const own = initial.levels[0].map((formula) =>
    Math.max(0, ...points.map((point) => Math.abs(evaluate(formula, point)) || 0)),
  );
  const magnitudes = own.map((size, k) =>
    Math.max(
      size,
      ...problem.quantities.flatMap(({ re, im }) => (im === k ? own[re] : re === k && im !== undefined ? own[im] : [])),
    ),
  );
  const beside = (x: number, side: number, v: number): number =>
    x + side * 4 * Number.EPSILON * Math.max(Math.abs(variables[v].from), Math.abs(variables[v].to));
  const normals = new Map<string, readonly number[]>();
  const onEdge = (edge: "outer" | "inner"): number[][] =>
    edgePoints(problem, edge, EDGE_FRACTIONS).map(({ point, normal }) => {
      normals.set(`${point}`, normal);
      return [...point, from];
    });
  const atStart = (formula: Formula, point: readonly number[]): number =>
    evaluate(formula, point, (leaf) =>
      leaf.kind === "unknown"
        ? evaluate(initial.derivative(leaf), point.with(time, from))
        : (normals.get(`${point.slice(0, 2)}`)?.[leaf.kind === "scalar" && leaf.name === "normal:1" ? 1 : 0] ??
          Number.NaN),
    );
  const typical = (leaf: Leaf): number =>
    leaf.kind === "unknown"
      ? leaf.orders.reduce(
          (size, order, v) => size / (variables[v].to - variables[v].from) ** order,
          magnitudes[leaf.index],
        )
      : 0;

  const found: Disagreement[] = [];
  const note = (
    instant: number,
    sizes: readonly number[],
    message: (size: string) => string,
    value?: Disagreement["value"],
  ): void => {
    const size = Math.max(0, ...sizes.filter(Number.isFinite));
    if (size <= Math.max(DUST, problem.tolerance / 10)) return;
    const cure =
      "The solution is not smooth there; it is accurate away from that corner, and estimateAt gives the error of any value.";
    found.push({
      time: instant,
      size,
      value,
      warning: { code: "DISAGREEING_DATA", message: `${message(size.toExponential(1))} ${cure}` },
    });
  };

  for (const { residual, location, place } of boundary) {
    const leaves = leavesOf(residual).filter((leaf) => leaf.kind !== "scalar");
    const where = location.kind === "side" ? variables[location.variable] : undefined;
    const sites = (location.kind === "edge" ? onEdge(location.edge) : points)
      .slice(0, variables.length > 2 ? 12 : 1)
      .map((point) =>
        where && location.kind === "side"
          ? point.with(location.variable, location.end === 0 ? where.from : where.to)
          : point,
      );
    const share = (gap: number, point: readonly number[]): number =>
      Math.abs(gap) /
      leaves.reduce(
        (sum, leaf) =>
          sum +
          Math.abs(atStart(partial(residual, leaf), point)) * Math.max(typical(leaf), Math.abs(atStart(leaf, point))),
        Math.abs(gap),
      );
    const [first] = leaves;
    const valueGap = (gap: (point: readonly number[]) => number): Disagreement["value"] =>
      leaves.length === 1 && first.kind === "unknown" && !first.orders.some(Boolean)
        ? {
            unknown: first.index,
            gap: Math.max(
              ...sites.map((point) => Math.abs(gap(point) / atStart(partial(residual, first), point)) || 0),
            ),
          }
        : undefined;
    const text = place.text ? `"${place.text}"` : "a boundary condition";
    if (leaves.every((leaf) => leaf.kind === "unknown" && leaf.orders[time] < orders[leaf.index][time])) {
      note(
        from,
        sites.map((point) => share(atStart(residual, point), point)),
        (size) => `The initial data do not meet ${text} (relative gap ${size}).`,
        valueGap((point) => atStart(residual, point)),
      );
    }
    for (const instant of breakpoints) {
      const gap = (point: readonly number[]): number =>
        atStart(residual, point.with(time, beside(instant, 1, time))) -
        atStart(residual, point.with(time, beside(instant, -1, time)));
      const level = (point: readonly number[]): number =>
        Math.abs(atStart(residual, point.with(time, (from + instant) / 2))) +
        Math.abs(atStart(residual, point.with(time, (instant + variables[time].to) / 2)));
      note(
        instant,
        sites.map((point) => (Math.abs(gap(point)) > 1e-11 * level(point) ? share(gap(point), point) : 0)),
        () => `The data of ${text} jump at ${name} = ${instant}.`,
        valueGap(gap),
      );
    }
  }
  variables.forEach((variable, v) => {
    for (const x of v === time || problem.region ? [] : variable.breakpoints) {
      const sizes = initial.levels[0].flatMap((_, k) => {
        const leaf = unknown(
          k,
          variables.map(() => 0),
        );
        return points.slice(0, 8).map((point) => {
          const [left, right] = [-1, 1].map((side) => atStart(leaf, point.with(v, beside(x, side, v))));
          return orders[k][v] > 0 && Math.abs(right - left) > 1e-11 * magnitudes[k]
            ? Math.abs(right - left) / Math.max(magnitudes[k], Math.abs(left), Math.abs(right))
            : 0;
        });
      });
      note(from, sizes, () => `The initial data jump at ${variable.name} = ${x}.`);
    }
  });
  return found.filter(({ warning }, j) => found.findIndex((other) => other.warning.message === warning.message) === j);
}
