import { pieceEnds } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { CoefficientOf } from "../checks/coefficients";
import type { Feature } from "./features";
import type { Jump } from "./jumps";
import { layerDepth, wavePoints } from "./layers";
import { type AxisRules, type BoxPlan, MOST_POINTS, type PiecePlan, withCuts } from "./plan";
import { mostSqueeze, PLAIN, pointsFor, type Squeeze } from "./squeeze";

/** What is known about a problem on a box before it is solved. */
export interface BoxSetting {
  readonly problem: CheckedProblem;
  /** Those of each unknown in its own equation. */
  readonly coefficients: readonly CoefficientOf[];
  readonly jumps: readonly Jump[];
  readonly features: readonly Feature[];
  /** The variables whose nodes must keep off the ends. */
  readonly open: readonly boolean[];
  readonly tolerance: number;
}

export function rulesOf({ problem, open }: BoxSetting): AxisRules[] {
  return problem.variables.map(({ periodic, method }, v) => {
    const { points, pieces, basis, nodes, map } = method;
    const order = Math.max(...problem.orders.map((orders) => orders[v]));
    const family = nodes ?? (open[v] ? "chebyshev1" : "chebyshev2");
    const wraps = periodic && (basis ? basis === "trigonometric" : !map && (nodes ?? "equispaced") === "equispaced");
    const isChebyshev = (basis ?? "lagrange") === "lagrange" && (family === "chebyshev1" || family === "chebyshev2");
    return {
      isPinned: points !== undefined,
      adapts: [points, pieces, basis, nodes, map].every((choice) => choice === undefined),
      wraps,
      series: isChebyshev ? family : wraps ? "periodic" : undefined,
      order,
    };
  });
}

/** By the number of variables. */
const FIRST_POINTS = [17, 17, 17, 13, 9];
/** Plain Chebyshev points do as well as a squeeze below this (empirical). */
const WEAKEST_SQUEEZE = 2.5;
/** More pinned points than this in one direction would take minutes to diagonalise. */
const MOST_PINNED = 4100;

/** Whether a piece lies so near a jump that it is not held to the tolerance. */
export function isBesideJump({ jumps }: BoxSetting, v: number, from: number, to: number): boolean {
  return jumps.some(({ at, reach }) => [from, to].every((x) => Math.abs(x - (at[v] ?? Number.NaN)) <= 1.01 * reach[v]));
}

function around(center: number, distance: number): { x: number; spacing: number }[] {
  return [center - distance, center + distance].map((x) => ({ x, spacing: distance / 2 }));
}

/** A piece is squeezed towards each center of detail just outside it, so that its first nodes are as near together. */
function squeezeOf(centers: readonly number[], from: number, to: number): Squeeze {
  const towards = (distances: number[], end: number): number => {
    const strength = Math.log(
      (to - from) / Math.min(...distances.filter((distance) => distance > 1e-14 * (to - from))),
    );
    return strength > WEAKEST_SQUEEZE ? Math.min(strength, mostSqueeze(from, to, end)) : 0;
  };
  return [
    towards(
      centers.map((x) => from - x),
      0,
    ),
    towards(
      centers.map((x) => x - to),
      1,
    ),
  ];
}

function adaptedPieces(setting: BoxSetting, v: number): PiecePlan[] {
  const { problem, coefficients, jumps, tolerance } = setting;
  const variable = problem.variables[v];
  const { from, to } = variable;
  const depths = [0, 1].map((end) => layerDepth(problem, coefficients, v, end));
  const narrow = setting.features.flatMap(({ center, widths }) =>
    Number.isFinite(widths[v]) ? [{ x: center[v], width: widths[v] }] : [],
  );
  const [atStart, atEnd] = [from, to].map((end) => narrow.filter(({ x, width }) => Math.abs(x - end) < width / 8));
  const pulses = narrow.filter((pulse) => !atStart.includes(pulse) && !atEnd.includes(pulse));
  // The error that the piece at a jump spreads falls with the square of its size.
  const innermost = Math.min(0.03, 30 * Math.sqrt(tolerance));
  const ends = withCuts(pieceEnds(variable), [
    ...jumps.flatMap(({ at, reach }) => [1, innermost].flatMap((part) => around(at[v] ?? Number.NaN, part * reach[v]))),
    ...pulses.flatMap(({ x, width }) => [...around(x, width), { x, spacing: width / 2 }]),
  ]);
  const centers = [
    ...jumps.flatMap(({ at }) => at[v] ?? []),
    ...pulses.map(({ x }) => x),
    ...[depths[0], ...atStart.map(({ width }) => width)].map((depth) => from - depth),
    ...[depths[1], ...atEnd.map(({ width }) => width)].map((depth) => to + depth),
  ];
  return ends.slice(1).map((end, p) => {
    const squeeze = problem.orders.every((orders) => orders[v] <= 2) ? squeezeOf(centers, ends[p], end) : PLAIN;
    return { from: ends[p], to: end, count: squeeze.some(Boolean) ? pointsFor(squeeze, tolerance) : 0, squeeze };
  });
}

/** Fits each direction to its layers, jumps and narrow data, and gives it enough points for its waves. */
export function firstPlan(setting: BoxSetting, rules: readonly AxisRules[]): BoxPlan {
  const { problem, coefficients } = setting;
  return problem.variables.map((variable, v) => {
    const { name, method } = variable;
    const { adapts, wraps, order } = rules[v];
    const pinnedCount = (method.points ?? order + 1) * (method.pieces ?? 1);
    if (pinnedCount > MOST_PINNED) {
      throw new BarycolError(
        "LIMIT",
        `${name} would have ${pinnedCount} points, and the limit is ${MOST_PINNED}. Use fewer.`,
        { place: { path: ["method"] } },
      );
    }
    const ends = pieceEnds(variable);
    const pieces = adapts
      ? adaptedPieces(setting, v)
      : ends.slice(1).map((to, p) => ({ from: ends[p], to, count: 0, squeeze: PLAIN }));
    const usual = FIRST_POINTS[problem.variables.length] - (pieces.length > 3 ? 3 : wraps ? 1 : 0);
    return pieces.map(({ from, to, count, squeeze }) => {
      const waves = Math.min(wavePoints(problem, coefficients, v, to - from), Math.floor(MOST_POINTS / pieces.length));
      return {
        from,
        to,
        squeeze,
        count: method.points ?? Math.max(count, usual, order + 6, waves, (method.blend ?? 0) + 1),
      };
    });
  });
}
