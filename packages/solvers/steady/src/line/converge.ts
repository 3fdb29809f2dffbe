import {
  createRefinementLog,
  cutPieces,
  finerCount,
  gradeLayers,
  isSingularLine,
  maxPieces,
} from "@barycol/discretization";
import { type Adapted, adapt, type Ending, resolve } from "./adapt";
import type { Job, Solved } from "./job";
import type { Failure } from "./settle";
import { type Verified, verify } from "./verify";

export interface Outcome extends Verified {
  readonly ending: Ending;
  /** Whether a linear problem has no unique solution, to working precision. */
  readonly singular: boolean;
}

/** Legendre tails do not fall below this in double precision. */
const LEAST_TAIL = 4e-16;

/** For when the time runs out before the check. Nothing better than the tail is known, so the margin is wide. */
function unverified({ solved, tail }: Adapted): Outcome {
  const estimate = Math.max(1, Math.min(10, 1e3 * tail));
  return {
    coarse: solved,
    fine: solved,
    difference: estimate,
    rounding: 0,
    magnified: 0,
    estimate,
    ending: "time",
    singular: false,
  };
}

export const isSingularAt = ({ system, factorization }: Solved): boolean =>
  factorization.isNudged || isSingularLine(system, factorization);

/** Refines a first solution until a second one, on other points, agrees with it to the tolerance. */
export function converge(job: Job, start: Solved): Outcome | Failure {
  const tolerance = Math.max(job.problem.tolerance, 1e-15);
  const log = createRefinementLog<Outcome>();
  const bestOr = <Other>(other: Other): Outcome | Other => log.best()?.value ?? other;
  // However loose the tolerance, tails say little until they are small.
  let target = Math.max(LEAST_TAIL, Math.min(1e-5, tolerance / 2));
  for (let solved = start, round = 0; ; round++) {
    const adapted = adapt(job, solved, target);
    if (typeof adapted === "string") return bestOr(adapted);
    const verified = verify(job, adapted, tolerance);
    if (verified === "interrupted") return bestOr(unverified(adapted));
    if (typeof verified === "string") return bestOr(verified);
    const { fine, difference, rounding } = verified;
    const singular = job.problem.linear && isSingularAt(fine);
    const estimate =
      adapted.ending === "resolved" ? verified.estimate : Math.max(verified.estimate, Math.min(1, 10 * adapted.tail));
    const outcome = { ...verified, estimate, ending: adapted.ending, singular };
    if (singular || job.problem.pinned || estimate <= job.problem.tolerance) return outcome;
    if (verified.unmet !== undefined && round > 1) return outcome;
    log.record(outcome, estimate, fine.system.size);
    if (adapted.ending !== "resolved") return { ...bestOr(outcome), ending: adapted.ending };
    solved = adapted.solved;
    const { edges, rule, halfWidths } = solved.system.grid;
    let finer = job.fixedPieces || round > 0 ? edges : gradeLayers(solved.system, solved.state).grid.edges;
    let { count } = rule;
    if (finer.length === edges.length) {
      if ((difference < rounding && rounding > tolerance / 2) || log.stalled() || round === 12) return bestOr(outcome);
      target = Math.max(LEAST_TAIL, adapted.tail * Math.max(1e-4, Math.min(0.1, tolerance / estimate / 2)));
      if (adapted.tail > 2 * target) continue;
      // The tails do not show where the error comes from, so refine everywhere.
      if (job.fixedPieces) count = finerCount(count);
      else
        finer = cutPieces(
          edges,
          halfWidths.map(() => [0]),
        );
    }
    if (finer.length > maxPieces(job.model, finerCount(count))) return { ...bestOr(outcome), ending: "size" };
    const next = resolve(job, solved, finer, count, target);
    if (typeof next === "string") return bestOr(next);
    solved = next;
  }
}
