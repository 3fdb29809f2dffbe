import {
  boundsOf,
  correctedDifference,
  factorLine,
  finerCount,
  jitterResponse,
  roundingFloor,
  roundingResponse,
  sampleLine,
  transferLine,
  unmetEnd,
} from "@barycol/discretization";
import { variablesOf } from "@barycol/expression";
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
  /** The share of that which comes from the conditioning of the problem, and not from steep data. */
  readonly magnified: number;
  /** The end whose condition on a derivative is not truly met. */
  readonly unmet?: 0 | 1;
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
  const magnified = factorization ? 2 * relative(roundingResponse(system, factorization, state)) : 1;
  const hasData = system.model.equations.some(({ formula }) => variablesOf(formula).length > 0);
  let jitter = 0;
  // One random trial can be small by luck, so more are made when it could matter.
  for (let trial = 0; factorization && hasData && trial < (jitter > tolerance / 1000 ? 4 : 1); trial++) {
    jitter = Math.max(jitter, relative(jitterResponse(system, factorization, state, trial)) || 0);
  }
  const rounding = roundingFloor(grid.rule.count) + Math.max(magnified, jitter);
  // A tail that the difference does not reflect belongs to data that neither grid resolves.
  const seen = Math.max(difference, tail / 2) + rounding + fine.correction;
  // With a shift, Newton's corrections say nothing of the direction in which the Jacobian is singular.
  const unmet = job.problem.pinned || seen > tolerance ? undefined : unmetEnd(system, state, scales);
  const estimate = job.shift || unmet !== undefined ? Math.max(1, seen) : seen;
  return { coarse, fine, difference, rounding, magnified, unmet, estimate };
}
