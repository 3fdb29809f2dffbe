import { BarycolError, type Warning } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import type { Evolution } from "../evolution";
import { fieldOf } from "../output/field";

import type { Integrator } from "./integrator";
import type { Trail } from "./march";
import { type Allowance, outOfTime } from "./pace";
import { type Comparison, compare, type Pass, passRunner } from "./pass";
import { lostForGood } from "./regrowth";
import { afterBlowUp, MOST_LOOKS, RESTLESS, withPrecautions } from "./second-look";
import { shortfall } from "./shortfall";

/** The tightest tolerance that steps can be held to. */
const TIGHTEST = 8e-15;
/** The last but one, so that the tightest pass has a near neighbour to be compared with. */
const NEARLY_TIGHTEST = 6e-14;
/** From sixth order in space on, rounding in the residual is this much larger, and steps would shrink to chase it (empirical). */
const HIGH_ORDER_NOISE = 100;
/** Each pass is this much tighter than the one before. */
const TIGHTER = 12;

function resultOf(
  evolution: Evolution,
  best: Pass,
  errorEstimate: number | null,
  warning?: Warning,
  companion?: Pass,
): Result {
  if (!best.finished) throw outOfTime();
  return {
    field: fieldOf(evolution, best.slabs),
    companion: companion && fieldOf(evolution, companion.slabs),
    errorEstimate,
    points: best.mesh.points,
    steps: best.steps,
    method: [best.method, best.mesh.description].filter(Boolean).join(", "),
    warnings: warning ? [...evolution.warnings, ...(best.mesh.warnings ?? []), warning] : evolution.warnings,
  };
}

/** The tolerance of the pass after `best`, if time is no object. It leaps when a comparison shows how far there is to go. */
function nextLevel({ effort }: Pass, comparison: Comparison | undefined, tolerance: number, noise: number): number {
  const enough = comparison
    ? (comparison.other.effort.tolerance * tolerance) / (4 * comparison.lasting)
    : tolerance / 3;
  return Math.max(
    Math.min(enough, effort.tolerance / TIGHTER),
    noise * (effort.tolerance > 2 * noise * NEARLY_TIGHTEST ? NEARLY_TIGHTEST : TIGHTEST),
  );
}

/** The power of its cost by which a pass gains. It is 3 for steps of order 4 on a mesh that grows too, unless passes show more. */
function gainPower(comparison: Comparison | undefined): number {
  if (!comparison) return 3;
  const { best, other } = comparison;
  const cost = (best.steps * best.mesh.space.size) / (other.steps * other.mesh.space.size);
  const power = Math.log(other.effort.tolerance / best.effort.tolerance) / Math.log(cost);
  return power > 3 ? Math.min(power, 6) : 3;
}

/**
 * Marches the whole interval again and again, each time more finely in space and time, until two passes agree. Their
 * difference holds all that errors have grown to, which no estimate for one step does.
 */
function marchUntilAgreed(
  evolution: Evolution,
  createIntegrator: (round: number) => Integrator,
  context: SolveContext,
  onStart: (trail: Trail) => void,
  looks = 0,
): Result {
  const { tolerance, pinned } = evolution.problem;
  const pass = passRunner(evolution, createIntegrator, context, onStart);
  const isHighOrder = evolution.problem.orders.some((row) => row.slice(0, evolution.time).some((order) => order >= 6));
  const noise = isHighOrder ? HIGH_ORDER_NOISE : 1;
  const first = Math.min(tolerance, 1e-3) / 3;
  if (pinned)
    return resultOf(
      evolution,
      pass(
        { tolerance: Math.max(first, noise * TIGHTEST), round: 0 },
        { reserve: 0, patience: Number.POSITIVE_INFINITY },
      ),
      null,
    );

  const keeping = (share: number): Allowance => {
    const left = context.secondsLeft();
    return { reserve: Number.isFinite(left) ? share * left : 0, patience: left / 10 };
  };
  const scaledCounts = ({ mesh }: Pass, factor: number): number[] => mesh.counts.map((count) => factor * count);
  let best = pass({ tolerance: Math.max(first, noise * NEARLY_TIGHTEST), round: 0 }, keeping(0.45));
  /** Whether the clock has had a say. The passes then climb from a loose tolerance for as long as it allows. */
  let hurried = !best.finished;
  if (!best.finished)
    best = pass(
      {
        tolerance: Math.max(first, Math.min(1e-4, 1e5 * first)),
        round: 0,
        mostPoints: best.unresolved && scaledCounts(best, 0.6),
      },
      keeping(0.5),
    );
  if (!best.finished)
    best = pass(
      { tolerance: 1e-3, round: 0, mostPoints: scaledCounts(best, 0.4) },
      { ...keeping(0.2), patience: Number.POSITIVE_INFINITY },
    );

  let comparison: Comparison | undefined;
  while (
    best.finished &&
    !best.unresolved &&
    !best.isLast &&
    !best.mesh.isFinest &&
    best.effort.tolerance > noise * TIGHTEST
  ) {
    const { algebraic } = best.mesh;
    const wanted = algebraic ? best.effort.tolerance / 4 : nextLevel(best, comparison, tolerance, noise);
    const reserve = comparison ? 0 : 0.7 * best.seconds;
    // A pass cut short is wasted.
    const affordable =
      best.effort.tolerance *
      ((1.7 * best.seconds) / Math.max(context.secondsLeft() - reserve, 0)) ** gainPower(comparison);
    const level = Math.max(wanted, affordable, hurried ? best.effort.tolerance / 1e3 : 0);
    // The tails of a basis of low order say little about its error, so its points are doubled regardless.
    const finest = hurried
      ? undefined
      : comparison?.other.mesh.counts.map((count, a) => Math.max(count, best.mesh.counts[a]));
    const leastPoints = algebraic ? scaledCounts(best, 1.8) : finest;
    const next =
      level <= Math.max(wanted, best.effort.tolerance / 5)
        ? pass(
            { tolerance: level, round: best.effort.round + 1, leastPoints },
            { reserve, patience: Number.POSITIVE_INFINITY },
            best,
          )
        : undefined;
    hurried ||= !next?.finished || level > wanted;
    if (!next?.finished) break;
    const latest = compare(evolution, next, best);
    // The error of steps across a kink falls unevenly, and without a mesh only rounding can stop it.
    const mayStall = evolution.time > 0 || level < 1e-12;
    const stalled =
      mayStall && comparison !== undefined && latest.lasting > comparison.lasting / 2 && latest.lasting < 1e-3;
    // A pass that is worse than the one before is not kept.
    comparison =
      comparison && stalled && comparison.estimate < latest.estimate
        ? { ...comparison, estimate: Math.min(latest.estimate, 4 * comparison.estimate) }
        : latest;
    best = next;
    if (stalled || latest.lasting <= tolerance || (best.isRough && !algebraic && !hurried)) break;
  }
  if (!comparison && best.finished) {
    const effort = {
      tolerance: Math.min(1e-2, best.effort.tolerance * TIGHTER),
      round: best.effort.round + 1,
      mostPoints: best.unresolved || best.mesh.isFinest ? scaledCounts(best, 0.7) : undefined,
    };
    const coarser = pass(effort, { reserve: 0, patience: Number.POSITIVE_INFINITY }, best);
    if (coarser.finished) comparison = compare(evolution, best, coarser);
  }
  if (!comparison) return resultOf(evolution, best, 1, shortfall(evolution, undefined, true));
  const careful = withPrecautions(evolution, comparison.best);
  if (careful) {
    const doubted = (warning: Warning): Result =>
      resultOf(evolution, comparison.best, Math.max(1, comparison.estimate), warning);
    if (looks === MOST_LOOKS) return doubted(RESTLESS);
    try {
      return marchUntilAgreed(careful, createIntegrator, context, onStart, looks + 1);
    } catch (error) {
      if (!(error instanceof BarycolError && error.code === "LIMIT")) throw error;
      return doubted(shortfall(evolution, undefined, true));
    }
  }
  const lost = lostForGood(evolution, comparison.best) ?? comparison.best.missedPeak?.();
  if (lost) return resultOf(evolution, comparison.best, Math.max(1, comparison.estimate), lost);
  if (comparison.estimate <= tolerance) return resultOf(evolution, comparison.best, comparison.estimate);
  return resultOf(
    evolution,
    comparison.best,
    comparison.estimate,
    shortfall(evolution, comparison, hurried),
    comparison.other,
  );
}

/** Marches to the problem's tolerance, or as near to it as can be had. */
export function marchToTolerance(
  evolution: Evolution,
  createIntegrator: (round: number) => Integrator,
  context: SolveContext,
): Result {
  let trail: Trail | undefined;
  const attempt = (version: Evolution): Result =>
    marchUntilAgreed(version, createIntegrator, context, (latest) => {
      trail = latest;
    });
  try {
    return attempt(evolution);
  } catch (error) {
    const careful = trail && afterBlowUp(evolution, error, trail);
    if (!careful) throw error;
    try {
      return attempt(careful);
    } catch (second) {
      throw second instanceof BarycolError && second.code === "LIMIT" ? error : second;
    }
  }
}
