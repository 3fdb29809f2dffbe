import { roundingFloor } from "@barycol/discretization";
import { mayDegenerate } from "./ellipticity";
import type { SpaceFamily } from "./family";
import { spectralGap } from "./gap";
import { distance, type Level } from "./level";
import type { Task } from "./task";

/** The evidence for one solution. */
export interface Certificate<Plan> {
  readonly estimate: number;
  /** The part of the estimate that no resolution removes. */
  readonly floor: number;
  readonly companion?: Level<Plan>;
  /** The distance of a linear operator from singular, and whether both spaces agree on it. */
  readonly gap: number;
  readonly isGapSettled: boolean;
}

/** A gap above this needs no second opinion: an eigenvalue that is resolved at all is better than that. */
const WIDE_GAP = 0.02;
/** A companion has a fifth fewer points, so at second order the error that is left is nearly twice the distance. */
const SAFETY = 2;
/** Where a leading coefficient vanishes, as the p-Laplacian's does, convergence is of first order or less (empirical). */
const DEGENERATE_SAFETY = 10;
/** So slow a convergence brings no two grids closer than this. */
const DEGENERATE_DISTANCE = 1e-7;

/** Compares a solution with one on a space that is coarser in every direction, and looks for what both could miss. */
export function certify<Plan>(
  task: Task,
  family: SpaceFamily<Plan>,
  level: Level<Plan>,
  coarser?: Level<Plan>,
): Certificate<Plan> {
  const { problem } = task;
  const companion = coarser?.status === "converged" ? coarser : undefined;
  const gapOf = (solved?: Level<Plan>): number | undefined =>
    problem.linear && solved?.jacobian ? spectralGap(task, solved.jacobian) : 1;
  const found = gapOf(level);
  const gap = found ?? 1;
  const isGapSettled = found !== undefined && (gap > WIDE_GAP || Math.abs((gapOf(companion) ?? 0) - gap) < 0.3 * gap);
  const floor = roundingFloor(level.space.size ** (1 / level.space.variables.length), 0.2 / gap);
  const defect = problem.pinned ? 0 : (family.defect?.(level) ?? 0);
  const between = companion ? distance(family, level, companion) : Number.POSITIVE_INFINITY;
  const mayCrawl = !problem.linear && between > DEGENERATE_DISTANCE && mayDegenerate(task, level.system);
  const apart = (mayCrawl ? DEGENERATE_SAFETY : SAFETY) * between;
  return { estimate: Math.max(apart, defect, level.correction, floor), floor, companion, gap, isGapSettled };
}
