import { pieceEnds } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { CoefficientOf } from "../checks/coefficients";
import type { Feature } from "./features";
import type { Jump } from "./jumps";
import { layerDepths, wavePoints } from "./layers";
import { type AxisRules, type BoxPlan, MOST_POINTS, withCuts } from "./plan";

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
      splits: [points, pieces, basis, nodes, map].every((choice) => choice === undefined),
      wraps,
      series: isChebyshev ? family : wraps ? "periodic" : undefined,
      fewest: order + 3,
    };
  });
}

/** Each piece of a graded direction is this part of its distance from the point. */
export const GRADING = 0.15;
/** By the number of variables. */
const FIRST_POINTS = [17, 17, 17, 13, 9];
const LAYER_POINTS = 40;
/** More pinned points than this in one direction would take minutes to diagonalise. */
const MOST_PINNED = 4100;

function graded(center: number, nearest: number, farthest: number): { x: number; spacing: number }[] {
  const cuts = [{ x: center, spacing: nearest / 2 }];
  for (let distance = farthest; distance >= nearest; distance *= GRADING) {
    cuts.push({ x: center - distance, spacing: distance / 2 }, { x: center + distance, spacing: distance / 2 });
  }
  return cuts;
}

/** Cuts each direction at its layers, jumps and narrow data, and gives it enough points for its waves. */
export function firstPlan(setting: BoxSetting, rules: readonly AxisRules[]): BoxPlan {
  const { problem, coefficients, jumps, features, tolerance } = setting;
  return problem.variables.map((variable, v) => {
    const { name, from, to, periodic, method } = variable;
    const pinnedCount = (method.points ?? rules[v].fewest) * (method.pieces ?? 1);
    if (pinnedCount > MOST_PINNED) {
      throw new BarycolError(
        "LIMIT",
        `${name} would have ${pinnedCount} points, and the limit is ${MOST_PINNED}. Use fewer.`,
        { place: { path: ["method"] } },
      );
    }
    const depths = [0, 1].map((end) =>
      rules[v].splits && !periodic ? layerDepths(problem, coefficients, v, end) : [],
    );
    const cuts = [
      ...depths.flatMap((own, end) =>
        own.map((depth) => ({ x: end === 0 ? from + depth : to - depth, spacing: depth / 4 })),
      ),
      // The error that the innermost piece spreads falls with the square of its size.
      ...jumps.flatMap(({ at, reach }) =>
        at[v] === undefined
          ? []
          : graded(at[v], GRADING * reach[v] * Math.min(1, 300 * Math.sqrt(tolerance)), reach[v]),
      ),
      ...features.flatMap(({ center, widths }) => {
        const steps = Math.floor(Math.log((4 * widths[v]) / (to - from)) / Math.log(GRADING));
        const outer = depths.flat().length > 0 ? 0 : Math.max(0, steps);
        return Number.isFinite(widths[v]) ? graded(center[v], 0.9 * widths[v], widths[v] / GRADING ** outer) : [];
      }),
    ];
    const ends = withCuts(pieceEnds(variable), rules[v].splits ? cuts : []);
    const counts = ends.slice(1).map((end, p) => {
      const isLayer = end <= from + 1.01 * depths[0][0] || ends[p] >= to - 1.01 * depths[1][0];
      const usual = FIRST_POINTS[problem.variables.length] - (ends.length > 4 ? 3 : rules[v].wraps ? 1 : 0);
      const waves = Math.min(
        wavePoints(problem, coefficients, v, end - ends[p]),
        Math.floor(MOST_POINTS / ends.length),
      );
      return (
        method.points ?? Math.max(isLayer ? LAYER_POINTS : usual, rules[v].fewest + 3, waves, (method.blend ?? 0) + 1)
      );
    });
    return { ends, counts };
  });
}
