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
  readonly stop?: Stop;
}

/** Refinement stops at so many values: about 1025² or 129³ by direct solves, and about 775² or 84³ by iteration. */
const MOST_DIRECT = MOST_VALUES / 2;
const MOST_ITERATED = 600_000;
/** Under a constraint an iteration takes several times the steps: about 160² points of a plane flow. */
const MOST_CONSTRAINED = 80_000;
/** Below this many values a level is too cheap to skip on a forecast. */
const CHEAP = 40_000;
/** A gap that shrinks with resolution and has come this low is zero (empirical). */
const NO_GAP = 1e-10;
/** The same, once there is no finer space to ask. */
const LAST_GAP = 1e-7;
const MOST_LEVELS = 30;
const BEYOND_ROUNDING = 1e-6;

/** Ends a refinement whose last certificate shows a singular operator. */
function checkGap({ gap, isGapSettled }: Certificate<unknown>, limit: number): void {
  if (gap < (isGapSettled ? 1e-14 : limit)) throw new BarycolError("SINGULAR", RESONANCE);
}

function certified<Plan>(level: Level<Plan>, certificate: Certificate<Plan>, least = 0): Candidate<Plan> {
  return { level, certificate, companion: certificate.companion, estimate: Math.max(certificate.estimate, least) };
}

function against<Plan>(task: Task, family: SpaceFamily<Plan>, level: Level<Plan>, coarser?: Plan): Certificate<Plan> {
  return certify(task, family, level, coarser && tryLevel(task, family, coarser, level, false));
}

/** A pinned solution as it is, or after the refinement that was put off if its estimate leaves room for doubt. */
function polished<Plan>(
  task: Task,
  family: SpaceFamily<Plan>,
  candidate: Candidate<Plan>,
  tail: number,
): Candidate<Plan> {
  const finish = (level: Level<Plan>): Level<Plan> => ({ ...level, ...level.polish?.() });
  if (!candidate.level.polish || candidate.estimate <= task.problem.tolerance / 10) return candidate;
  const [level, companion] = [finish(candidate.level), candidate.certificate?.companion];
  return certified(level, certify(task, family, level, companion && finish(companion)), tail);
}

/** Two coarse spaces can agree by chance. A finer one that differs from both by more than rounding overrules them. */
function unrefuted<Plan>(family: SpaceFamily<Plan>, best: Candidate<Plan>, latest: Candidate<Plan>): Candidate<Plan> {
  if (best === latest) return best;
  const apart = distance(family, latest.level, best.level);
  if (!(apart > 10 * best.estimate && apart > BEYOND_ROUNDING)) return best;
  return latest.estimate < apart / 2 ? latest : { ...best, estimate: apart, certificate: undefined };
}

/** The best that a refinement reached, with a certificate if there is time for one. */
function concluded<Plan>(
  task: Task,
  family: SpaceFamily<Plan>,
  best: Candidate<Plan>,
  stop: Stop,
  tolerance: number,
): Candidate<Plan> {
  const { pinned } = task.problem;
  best.level.polish?.();
  const last =
    best.certificate || stop === "time"
      ? undefined
      : against(task, family, best.level, family.resize(best.level.plan, 0.75));
  if (last && !pinned && !task.isLate()) checkGap(last, NO_GAP);
  // A solution that never looked resolved does not lose the estimate that the refinement gave it, if it has one.
  const result = last?.companion ? certified(best.level, last, best.companion ? best.estimate / 4 : 0) : best;
  const isVouched = pinned || result.certificate?.isGapSettled;
  return { ...result, estimate: isVouched ? result.estimate : Math.max(result.estimate, 2 * tolerance), stop };
}

/**
 * Refines until a certificate meets the tolerance. Until a solution looks resolved, its distance from the one before
 * serves to see a stall and to pick the best.
 */
export function refine<Plan>(task: Task, family: SpaceFamily<Plan>, tolerance: number): Candidate<Plan> {
  const { problem, context } = task;
  const unknowns = problem.unknowns.length;
  const log = createRefinementLog<Candidate<Plan>>();
  const trend = createRefinementLog<undefined>();
  const differences: number[] = [];
  let started = performance.now();
  let level = firstLevel(task, family);
  let previous: Level<Plan> | undefined;
  // The tolerance that surveys work to. It falls when a certificate shows that they were too hopeful.
  let aim = tolerance;
  let stop: Stop | undefined;
  let latest: Candidate<Plan> = { level, estimate: 1 };
  for (let count = 1; !stop; count++) {
    const seconds = (performance.now() - started) / 1000;
    const size = family.size(level.plan);
    const mostIterated = task.pairing.lowered ? MOST_CONSTRAINED : MOST_ITERATED;
    const maxSize = (problem.linear && level.jacobian?.solver.direct ? MOST_DIRECT : mostIterated) / unknowns;
    const survey: Survey<Plan> = family.survey?.(level, aim, maxSize) ?? { finer: family.resize(level.plan, 1.5) };
    const tail = survey.tail ?? 0;
    if (previous) differences.push(distance(family, level, previous));
    const estimate = Math.max(previous ? correctedDifference(differences, Number.EPSILON) : 1, tail, level.correction);
    const rough: Candidate<Plan> = { level, estimate, companion: previous };
    let candidate = rough;
    if (survey.coarser) {
      const near = family.resize(level.plan, 0.8);
      const isBold = near !== undefined && family.size(survey.coarser) < 0.85 * family.size(near);
      candidate = certified(
        level,
        against(task, family, level, isBold && aim < tolerance ? near : survey.coarser),
        tail,
      );
      if (problem.pinned) return polished(task, family, candidate, tail);
      if (isBold && aim === tolerance && candidate.estimate > tolerance)
        candidate = certified(level, against(task, family, level, near), tail);
    } else if (survey.tail === undefined && estimate <= tolerance)
      candidate = certified(level, certify(task, family, level, previous), estimate);

    const { certificate } = candidate;
    if (certificate && !problem.pinned && !task.isLate()) checkGap(certificate, NO_GAP);
    if ((certificate?.isGapSettled || (certificate && problem.pinned)) && candidate.estimate <= tolerance)
      return candidate;
    if (!Number.isFinite(candidate.estimate)) candidate = rough;
    log.record(candidate, candidate.estimate, size);
    latest = candidate;

    const isOpen = certificate?.isGapSettled === false;
    let finer = survey.finer;
    if (certificate) {
      aim = Math.min(aim / 4, (Math.max(tail, aim / 1000) * tolerance) / candidate.estimate);
      finer =
        (isOpen ? undefined : family.survey?.(level, aim, maxSize).finer) ??
        family.resize(level.plan, candidate.estimate > 1e3 * tolerance ? 1.8 : 1.35);
    }
    const widest = Math.max(...Object.values(family.points(level.plan)));
    trend.record(undefined, tail || estimate, widest);
    // Judged without the tolerance, so that a tighter one never ends sooner.
    const isCrawling = trend.outOfReach(
      (tail || estimate) / 1000,
      widest * (maxSize / size) ** (1 / level.space.variables.length),
    );
    const growth = finer ? family.size(finer) / size : 1;
    const isDear = growth * size * unknowns > CHEAP;
    if (!isOpen && certificate && candidate.estimate <= 8 * certificate.floor)
      stop = certificate.gap < 1e-4 ? "resonance" : "rounding";
    else if (!finer || count === MOST_LEVELS || growth * size > maxSize || (isCrawling && growth * size > maxSize / 6))
      stop = "size";
    else if (log.stalled(isDear && !isOpen ? 3 : 4)) stop = "stalled";
    else if (context.secondsLeft() <= (isDear && previous ? seconds * growth : 0)) stop = "time";
    else {
      started = performance.now();
      const next = tryLevel(task, family, finer, level, !isDear && estimate > 1e-3);
      if (next?.status === "converged") [previous, level] = [level, next];
      else stop = task.isLate() ? "time" : "solver";
    }
    if (stop && stop !== "time" && isOpen) checkGap(certificate, LAST_GAP);
  }
  // At a resonance no two solutions agree, so a family without a survey ends with no certificate to show the gap.
  if (!family.survey && problem.linear && !problem.pinned && previous && !latest.certificate && stop !== "time")
    checkGap(certify(task, family, level, previous), LAST_GAP);
  return concluded(task, family, unrefuted(family, log.best()?.value ?? latest, latest), stop, tolerance);
}
