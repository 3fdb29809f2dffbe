import {
  boundsOf,
  correctedDifference,
  factorLine,
  finerCount,
  roundingFloor,
  roundingResponse,
  sampleLine,
  transferLine,
} from "@barycol/discretization";
import { axpy, normMax } from "@barycol/linalg";
import { type Adapted, largestTail, resolve } from "./adapt";
import type { Job, Solved } from "./job";
import { largestRatio, scalesOf } from "./scales";
import type { Failure } from "./settle";

export interface Verified {
  readonly coarse: Solved;
  readonly fine: Solved;
  /** The relative distance between the two, enlarged if convergence is slow. */
  readonly difference: number;
  /** The part of the error that no refinement removes. */
  readonly rounding: number;
  readonly estimate: number;
}

/** Solves once more with half as many points again on each piece, none of them the same, and compares. */
export function verify(job: Job, { solved: coarse, tail }: Adapted, tolerance: number): Verified | Failure {
  const { edges, rule } = coarse.system.grid;
  const fine = resolve(job, coarse, edges, finerCount(rule.count), tolerance / 100);
  if (typeof fine === "string") return fine;
  const { system, state } = fine;
  const factorization = job.shift ? factorLine(system, system.linearize(state), state) : fine.factorization;
  const { grid } = system;
  const magnitudes = [
    ...grid.orders.map((_, k) => normMax(sampleLine(grid, state, k, 0))),
    ...state.subarray(grid.pieces * grid.width).map(Math.abs),
  ];
  const scales = scalesOf(job, fine, magnitudes);
  const counted = grid.orders.length + job.problem.scalars.length;
  const relative = (change: Float64Array): number => largestRatio(boundsOf(grid, change).slice(0, counted), scales);
  const distance = relative(axpy(-1, state, transferLine(coarse.state, coarse.system.grid, grid)));
  // Coefficients that fall like n⁻ᵖ leave an error that falls like n¹⁻ᵖ.
  const rate = tail > 1e-14 ? Math.min(0.95, (1.5 * largestTail(job, fine)) / tail) : 0;
  const difference = rate > 0.4 ? correctedDifference([distance / rate, distance]) : distance;
  const rounding =
    roundingFloor(grid.rule.count) + (factorization ? 2 * relative(roundingResponse(system, factorization, state)) : 1);
  // A tail that the difference does not reflect belongs to data that neither grid resolves.
  const seen = Math.max(difference, tail / 2) + rounding + fine.correction;
  // With a shift, Newton's corrections say nothing of the direction in which the Jacobian is singular.
  const estimate = job.shift ? Math.max(1, seen) : seen;
  return { coarse, fine, difference, rounding, estimate };
}
