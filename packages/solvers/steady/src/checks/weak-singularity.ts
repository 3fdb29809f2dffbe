import { ordersIn } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import {
  breakpointsOf,
  call,
  evaluate,
  type Formula,
  type Interval,
  type Leaf,
  leavesOf,
  partial,
  variablesOf,
  visit,
} from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import type { Patch, Piece, Result } from "@barycol/solution";
import { samplePoints } from "./coefficients";

/** A point, and the side from which it is approached along one variable. */
interface Approach {
  readonly point: readonly number[];
  readonly variable: number;
  readonly direction: number;
}

/** Distances, as powers of 2, at which a power of the distance stands out from smooth data and from rounding. */
const DEPTHS = [-20, -26, -32, -38];
/** From this power of the distance on, what two grids differ by is a fair measure of what both miss. */
const EVIDENT = 0.25;
/** What refinement makes of such a place, with an estimate that is too low. */
const MISREAD = ["NOT_SMOOTH", "ROUNDING", "STALLED"];

/** For each variable, its ends, its breakpoints and the places where a divisor vanishes. */
function placesOf({ variables }: CheckedProblem, residual: Formula): number[][] {
  const kinks: Formula[] = [];
  const divideBy = (node: Formula): void => {
    const [a, b] = node.kind === "operation" ? node.operands : [];
    const name = node.kind === "operation" ? node.name : "";
    if (name === "*" || name === "^") for (const factor of name === "*" ? [a, b] : [a]) divideBy(factor);
    else if (node.kind !== "constant") kinks.push(call("abs", node));
  };
  visit(residual, (node) => {
    if (node.kind !== "operation") return;
    const [a, b] = node.operands;
    if (node.name === "/") divideBy(b);
    else if (node.name === "^" && b.kind === "constant" && b.value < 0) divideBy(a);
  });
  let poles: number[][] = [];
  try {
    poles = breakpointsOf(
      kinks,
      variables.map(({ from, to }): Interval => [from, to]),
    );
  } catch (error) {
    // Zeros that are too many to list are looked for no further.
    if (!(error instanceof BarycolError)) throw error;
  }
  return variables.map(({ from, to, breakpoints }, v) => [...new Set([from, to, ...breakpoints, ...(poles[v] ?? [])])]);
}

function nodesOf(piece: Piece): number[] {
  const isMapped = piece.kind === "barycentric" && piece.power;
  return Array.from(piece.nodes, (s) => (isMapped ? piece.from + s * (piece.to - piece.from) : s));
}

/** The unknowns at the node nearest to a point, and the distance from the point to the next node on one side. */
function gridAt({ axes, values }: Patch, { point, variable, direction }: Approach): { near: number[]; gap: number } {
  const lines = axes.map(({ pieces }) => pieces.flatMap(nodesOf));
  const position = lines.reduce((outer, nodes, v) => {
    const distances = nodes.map((x) => Math.abs(x - point[v]));
    return outer * nodes.length + distances.reduce((best, distance, j) => (distance < distances[best] ? j : best), 0);
  }, 0);
  const gap = lines[variable]
    .map((x) => direction * (x - point[variable]))
    .reduce((least, distance) => (distance > 0 ? Math.min(least, distance) : least), Number.POSITIVE_INFINITY);
  // A value that is rounding stands for a zero, which cancels a singular coefficient.
  return { gap, near: values.map((own) => (Math.abs(own[position]) > 1e-12 * normMax(own) ? own[position] : 0)) };
}

/** The order of the highest derivative that must stay finite at a place: one that is given there, or that joins pieces. */
function heldOrder(problem: CheckedProblem, { point, variable }: Approach, unknown: number, order: number): number {
  const { from, to, periodic } = problem.variables[variable];
  const end = [from, to].indexOf(point[variable]);
  if (end < 0 || periodic) return order - 1;
  const given = problem.conditions.map(({ residual, location }) =>
    location.kind === "side" && location.variable === variable && location.end === end
      ? ordersIn(residual, variable, problem.unknowns.length)[unknown]
      : 0,
  );
  return Math.min(order - 1, Math.max(0, ...given));
}

/**
 * Near a place where the source grows like a power of the distance d, the solution has a part like d^α. All of it that
 * builds up closer than the first node is missed by every grid, and that is without bound as α falls to 0.
 */
function missedPart(problem: CheckedProblem, result: Result, residual: Formula, approach: Approach): number {
  const { point, variable, direction } = approach;
  const { from, to } = problem.variables[variable];
  const unknowns = leavesOf(residual).filter((leaf) => leaf.kind === "unknown");
  const normal = unknowns.filter(({ orders, at }) => !at && orders.every((order, v) => v === variable || order === 0));
  const [lead] = normal.sort((a, b) => b.orders[variable] - a.orders[variable]);
  const order = lead?.orders[variable];
  if (!order) return 0;
  const [patch] = result.field.patches;
  const distances = DEPTHS.map((depth) => 2 ** (depth + Math.floor(Math.log2(to - from))));
  const closest = distances[distances.length - 1];
  const leading = partial(residual, lead);
  const relative = (formula: Formula, distance: number, near: readonly number[]): number => {
    const place = point.with(variable, point[variable] + direction * distance);
    const frozen = (leaf: Leaf): number => {
      if (leaf.kind === "scalar") return result.scalars?.[leaf.name] ?? 0;
      return leaf.kind === "unknown" && !leaf.orders.some(Boolean) ? (near[leaf.index] ?? 1) : 0;
    };
    return evaluate(formula, place, frozen) / evaluate(leading, place, frozen);
  };
  // Differences leave out the smooth part of the source.
  const rise = (distance: number, near: readonly number[]): number =>
    relative(residual, distance / 2, near) - relative(residual, distance, near);
  const [first, last] = [distances[0], closest].map((distance) => Math.abs(rise(distance, [])));
  if (last <= first) return 0;

  const { near, gap } = gridAt(patch, approach);
  const rises = distances.map((distance) => rise(distance, near));
  const powers = rises.slice(1).map((next, j) => Math.log2(next / rises[j]) / (DEPTHS[j] - DEPTHS[j + 1]));
  const power = powers[powers.length - 1];
  // Where lower terms are as singular as the leading one, they decide what a solution does there.
  const rivals = normal.filter(
    (leaf) =>
      leaf !== lead &&
      leaf.index === lead.index &&
      !(Math.abs(relative(partial(residual, leaf), closest, near)) * closest ** (order - leaf.orders[variable]) < 1e-3),
  );
  if (!powers.every((other) => Math.abs(other - power) < 0.05) || rivals.some(({ orders }) => !orders[variable]))
    return 0;
  const held = rivals.length > 0 ? 0 : heldOrder(problem, approach, lead.index, order);
  const alpha = order - held - power;
  if (!(alpha < EVIDENT)) return 0;
  const source = Math.abs(rises[rises.length - 1] / (2 ** power - 1)) * (closest / gap) ** power;
  const part = (source * gap ** (order - held) * (to - from) ** held) / normMax(patch.values[lead.index]);
  return alpha < 1e-5 ? 1 : Math.min(1, part / alpha);
}

/** Adds to the estimate of a result on a line or a box what singular data do between a node and their singularity. */
export function withWeakSingularities(problem: CheckedProblem, result: Result): Result {
  if (problem.pinned) return result;
  let worst = { part: Math.max(0, result.errorEstimate ?? 1), place: "" };
  for (const { residual } of problem.equations) {
    const written = variablesOf(residual);
    const places = written.length > 0 ? placesOf(problem, residual) : [];
    for (const variable of written) {
      const { name, from, to } = problem.variables[variable];
      for (const x of places[variable]) {
        const points = samplePoints(problem).slice(0, written.length > 1 ? 3 : 1);
        for (const direction of [...(x < to ? [1] : []), ...(x > from ? [-1] : [])]) {
          for (const point of points) {
            const part = missedPart(problem, result, residual, { point: point.with(variable, x), variable, direction });
            if (part > worst.part) worst = { part, place: `${name} = ${Number(x.toPrecision(12))}` };
          }
        }
      }
    }
  }
  if (!worst.place) return result;
  const effect =
    worst.part === 1
      ? "so that there may be no solution with these conditions"
      : "and the solution changes closer to it than any grid reaches";
  const warning = {
    code: "NOT_SMOOTH",
    message: `An equation is singular at ${worst.place}, ${effect}. Check the data and the condition there, or take the singular part out of the unknown.`,
  };
  const others = result.warnings.filter(({ code }) => !MISREAD.includes(code));
  const warnings = worst.part > problem.tolerance ? [warning, ...others] : result.warnings;
  return { ...result, errorEstimate: worst.part, warnings };
}
