import type { Space } from "@barycol/discretization";
import type { Warning } from "@barycol/errors";

/** A solution on one member of a family of spaces. */
export interface SolvedSpace<Plan> {
  readonly plan: Plan;
  readonly space: Space;
  /** Each unknown's grid function in turn, then the scalars. */
  readonly state: Float64Array;
  /** The magnitude by which the error of each unknown, and then of each scalar, is measured. */
  readonly scales: readonly number[];
}

/** What one solution shows about its own resolution. */
export interface Survey<Plan> {
  /** The relative size of the finest detail that it holds, where the space can tell. */
  readonly tail?: number;
  /** Given only if it looks resolved: a space that is coarser in every direction and should still meet the tolerance. */
  readonly coarser?: Plan;
  /** Otherwise, the space to try next, if one within the size limit would gain anything. */
  readonly finer?: Plan;
}

/** Spaces of one domain at any resolution. A plan is whatever describes one of them. */
export interface SpaceFamily<Plan> {
  readonly first: Plan;
  readonly space: (plan: Plan) => Space;
  /** The number of points, known before anything is allocated. */
  readonly size: (plan: Plan) => number;
  /** About `factor` times the points in every direction, or undefined if that cannot be. Pinned points may only shrink. */
  readonly resize: (plan: Plan, factor: number) => Plan | undefined;
  readonly points: (plan: Plan) => Readonly<Record<string, number>>;
  /** The basis, in a few words. */
  readonly describe: (plan: Plan) => string;
  /** Without it, every direction grows by half until successive solutions agree. */
  readonly survey?: (solved: SolvedSpace<Plan>, tolerance: number, maxSize: number) => Survey<Plan>;
  /** The relative error that the residual between the nodes implies. It exposes data that two grids miss alike. */
  readonly defect?: (solved: SolvedSpace<Plan>) => number;
  /** Nonzero at the points where solutions are not compared, because no resolution makes them agree there. */
  readonly excluded?: (space: Space) => Uint8Array | undefined;
  /** The likely cause of an estimate that stays above the tolerance. */
  readonly cause?: (solved: SolvedSpace<Plan>) => Warning | undefined;
}
