import { correctedDifference, createRefinementLog } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { type Certificate, certify } from "./certificate";
import { RESONANCE, type Stop } from "./failures";
import type { SolvedSpace, SpaceFamily, Survey } from "./family";
import { firstLevel, MOST_VALUES } from "./first-level";
import { distance, type Level, tryLevel } from "./level";
import type { Task } from "./task";

/** A solution with what is known about its error. */
export interface Candidate<Plan> {
  readonly level: Level<Plan>;
  readonly estimate: number;
  readonly companion?: SolvedSpace<Plan>;
  readonly certificate?: Certificate<Plan>;
}

/** Refinement stops at so many values: about 1025² or 129³ by direct solves, and a quarter of the first by iteration. */
const MOST_DIRECT = MOST_VALUES / 2;
const MOST_ITERATED = 400_000;
/** Below this many values a level is too cheap to skip on a forecast. */
const CHEAP = 40_000;
/** A gap that shrinks with resolution and has come this low is zero (empirical). */
const NO_GAP = 1e-10;
const MOST_LEVELS = 24;

/** Ends a refinement whose last certificate shows a singular operator. */
function checkGap({ gap, isGapSettled }: Certificate<unknown>, limit: number): void {
  if (gap < (isGapSettled ? 1e-14 : limit)) throw new BarycolError("SINGULAR", RESONANCE);
}

/**
 * Refines until a certificate meets the tolerance. Until a solution looks resolved, its distance from the one before
 * serves to see a stall and to pick the best.
 */
export function refine<Plan>(
  task: Task,
  family: SpaceFamily<Plan>,
  tolerance: number,
): Candidate<Plan> & { readonly stop?: Stop } {
  const { problem, context } = task;
  const unknowns = problem.unknowns.length;
  const log = createRefinementLog<Candidate<Plan>>();
  const differences: number[] = [];
  const against = (level: Level<Plan>, plan?: Plan): Certificate<Plan> =>
    certify(task, family, level, plan && tryLevel(task, family, plan, level, false));
  const certified = (level: Level<Plan>, certificate: Certificate<Plan>, least = 0): Candidate<Plan> => ({
    level,
    certificate,
    companion: certificate.companion,
    estimate: Math.max(certificate.estimate, least),
  });

  let started = performance.now();
  let level = firstLevel(task, family);
  let previous: Level<Plan> | undefined;
  let stop: Stop = "size";
  for (let count = 0; count < MOST_LEVELS; count++) {
    const seconds = (performance.now() - started) / 1000;
    const size = family.size(level.plan);
    const maxSize = (problem.linear && level.jacobian?.solver.direct ? MOST_DIRECT : MOST_ITERATED) / unknowns;
    const survey: Survey<Plan> = family.survey?.(level, tolerance, maxSize) ?? {
      finer: family.resize(level.plan, 1.5),
    };
    const tail = survey.tail ?? 0;
    if (previous) differences.push(distance(family, level, previous));
    const rough = Math.max(previous ? correctedDifference(differences, Number.EPSILON) : 1, tail, level.correction);
    let candidate: Candidate<Plan> = { level, estimate: rough, companion: previous };
    if (survey.coarser) candidate = certified(level, against(level, survey.coarser), tail);
    else if (survey.tail === undefined && rough <= tolerance)
      candidate = certified(level, certify(task, family, level, previous), rough);

    const { certificate } = candidate;
    if (certificate && problem.pinned) {
      if (!level.polish || candidate.estimate <= tolerance / 10) return candidate;
      const polished = { ...level, ...level.polish() };
      return certified(
        polished,
        certify(
          task,
          family,
          polished,
          certificate.companion && { ...certificate.companion, ...certificate.companion.polish?.() },
        ),
        tail,
      );
    }
    if (certificate && !task.isLate()) checkGap(certificate, NO_GAP);
    if (certificate?.isGapSettled && candidate.estimate <= tolerance) return candidate;
    if (!Number.isFinite(candidate.estimate)) candidate = { level, estimate: rough, companion: previous };
    log.record(candidate, candidate.estimate, size);

    const finer = certificate
      ? family.resize(level.plan, candidate.estimate > 1e3 * tolerance ? 1.8 : 1.35)
      : survey.finer;
    const growth = finer ? family.size(finer) / size : 1;
    const isDear = growth * size * unknowns > CHEAP;
    const isOpen = certificate?.isGapSettled === false;
    if (!isOpen && certificate && candidate.estimate <= 8 * certificate.floor)
      stop = certificate.gap < 1e-4 ? "resonance" : "rounding";
    else if (!finer || growth * size > maxSize || (isDear && log.outOfReach(tolerance, maxSize))) stop = "size";
    else if (log.stalled(isDear && !isOpen ? 2 : 3)) stop = "stalled";
    else if (context.secondsLeft() <= (isDear && previous ? seconds * growth : 0)) stop = "time";
    else {
      started = performance.now();
      const next = tryLevel(task, family, finer, level, !isDear && rough > 1e-3);
      stop = task.isLate() ? "time" : "solver";
      if (next?.status === "converged") {
        [previous, level, stop] = [level, next, "size"];
        continue;
      }
    }
    if (isOpen && stop !== "time") checkGap(certificate, 1e-7);
    break;
  }

  const best = log.best()?.value ?? { level, estimate: 1 };
  best.level.polish?.();
  const last =
    best.certificate || stop === "time" ? undefined : against(best.level, family.resize(best.level.plan, 0.75));
  if (last && !problem.pinned && !task.isLate()) checkGap(last, NO_GAP);
  // A solution that never looked resolved keeps the larger of its two estimates, unless it has no other.
  const result = last?.companion ? certified(best.level, last, best.companion ? best.estimate / 4 : 0) : best;
  const isVouched = problem.pinned || result.certificate?.isGapSettled;
  return { ...result, estimate: isVouched ? result.estimate : Math.max(result.estimate, 2 * tolerance), stop };
}
