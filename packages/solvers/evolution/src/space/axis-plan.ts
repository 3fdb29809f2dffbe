import { pieceEnds } from "@barycol/discretization";

import type { Evolution } from "../evolution";
import { isJoinable, type SpaceStatement } from "./statement";

/** How hard one pass tries. */
export interface Effort {
  /** The relative error allowed in a step, and about that of the mesh. */
  readonly tolerance: number;
  /** Passes that follow one another never share a grid, so that their difference shows the error in space too. */
  readonly round: number;
  /** For each axis, a bound on its points that is lower than the usual one. */
  readonly mostPoints?: readonly number[];
  /** For each axis, the points to start from, once passes have shown that the tails alone are no guide. */
  readonly leastPoints?: readonly number[];
}

/** The points of one variable, and how they may change. */
export interface AxisPlan {
  readonly variable: number;
  /** An axis that is not pinned gains points in all its pieces, or has its pieces cut where the solution needs it. */
  readonly mode: "pinned" | "grow" | "split";
  readonly ends: readonly number[];
  /** In each piece. */
  readonly points: number;
  /** The fewest in each piece at which the nodes see all the data. */
  readonly least?: number;
  /** The most points in all where the series converges fast, and where it converges slowly. */
  readonly most: number;
  readonly budget: number;
}

/** By the number of space variables. Empirical: beyond these a march takes minutes. */
const MOST = [0, 600, 330, 100];
const BUDGET = [0, 260, 130, 42];
const MOST_PERIODIC = [0, 16384, 640, 130];
const BUDGET_PERIODIC = [0, 2048, 170, 50];
const MOST_IN_PIECES = 6000;

/** The first size from `least` on. The two ladders interleave, and their sizes suit the fast Fourier transform. */
export function ladderSize(least: number, round: number): number {
  for (let scale = 1; ; scale *= 2) {
    const size = (round % 2 === 0 ? [12, 16] : [15, 20])
      .map((base) => base * scale)
      .find((candidate) => candidate >= least);
    if (size) return size;
  }
}

/** The next plan with more points in each piece, if the bound allows one. */
export function grown(plan: AxisPlan, round: number, bound: number): AxisPlan | undefined {
  const points = ladderSize(plan.points + 1, round);
  return points * (plan.ends.length - 1) <= bound ? { ...plan, points } : undefined;
}

/** The plan with the fewest points that leave the first `needed` terms of a series clear of its tail. */
export function shrunk(plan: AxisPlan, round: number, needed: number): AxisPlan {
  const points = ladderSize(Math.max(plan.least ?? plan.points, 1.25 * needed + 6), round);
  return points < plan.points ? { ...plan, points } : plan;
}

export function firstPlans(
  evolution: Evolution,
  statement: SpaceStatement,
  { tolerance, round, mostPoints, leastPoints }: Effort,
): AxisPlan[] {
  const { problem, time, smoothing } = evolution;
  const dimension = problem.variables.length - 1;
  return problem.variables.slice(0, time).map((domain, variable): AxisPlan => {
    const { periodic, method, from, to } = domain;
    const joinable = isJoinable(evolution, statement, variable);
    const ends =
      method.pieces !== undefined || (joinable && method.basis !== "trigonometric") ? pieceEnds(domain) : [from, to];
    if (method.points !== undefined)
      return { variable, mode: "pinned", ends, points: method.points, most: 0, budget: 0 };
    const bound = mostPoints?.[variable] ?? Number.POSITIVE_INFINITY;
    const wraps = periodic && ends.length === 2;
    const isPlain =
      Object.values(method).every((choice) => choice === undefined) &&
      problem.method.time !== "etdrk4" &&
      problem.method.time !== "rk4" &&
      problem.method.time !== "exponential";
    const isLocal = !problem.memory;
    if (dimension === 1 && smoothing && joinable && !wraps && isPlain && isLocal) {
      const highest = Math.max(...problem.orders.map((row) => row[variable]));
      const points = 2 * Math.round(Math.min(12, 6 - Math.log10(tolerance) / 2)) + highest + (round % 2);
      const most = Math.min(MOST_IN_PIECES, Math.max(4 * points, 2 * bound));
      return { variable, mode: "split", ends, points, most, budget: most };
    }
    const [most, budget] = (wraps ? [MOST_PERIODIC, BUDGET_PERIODIC] : [MOST, BUDGET]).map((table) =>
      Math.min(table[dimension] * Math.sqrt(ends.length - 1), bound),
    );
    return {
      variable,
      mode: "grow",
      ends,
      points: ladderSize(
        Math.max(
          dimension < 3 && bound >= 20 ? 16 : 12,
          Math.min(budget, leastPoints?.[variable] ?? 0) / (ends.length - 1),
        ),
        round,
      ),
      most,
      budget,
    };
  });
}
