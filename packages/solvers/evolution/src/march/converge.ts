import { roundingFloor } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { findFeatures } from "../analysis/landmarks";
import type { Evolution } from "../evolution";
import { type Difference, differencesBetween } from "../output/difference";
import { fieldOf } from "../output/field";
import type { Effort } from "../space/axis-plan";
import type { Integrator } from "./integrator";
import { march, type Run } from "./march";
import { shortfall } from "./shortfall";

/** The tightest tolerance that steps can be held to. */
const TIGHTEST = 8e-15;
/** The last but one, so that the tightest pass has a near neighbour to be compared with. */
const NEARLY_TIGHTEST = 6e-14;
/** Each pass is this much tighter than the one before. */
const TIGHTER = 12;
/** Where convergence is algebraic, the error may be this many times the difference of two meshes. */
const ALGEBRAIC = 4;

/** The most equal steps in each pass, for a method of fixed order. */
const MOST_STEPS = [2e3, 6e3, 2e4, 6e4];

interface Pass extends Run {
  readonly effort: Effort;
  readonly equalSteps: boolean;
  readonly method: string;
  readonly seconds: number;
}

export interface Comparison {
  readonly best: Pass;
  readonly other: Pass;
  readonly differences: readonly Difference[];
  readonly estimate: number;
  /** The estimate without the instants just after a jump, which no pass improves. */
  readonly lasting: number;
}

function compare(best: Pass, other: Pass): Comparison {
  const { gauge, unresolved, slabs, steps } = best;
  // An unknown that is nothing but rounding noise has no magnitude of its own to be measured against.
  const scales = gauge.magnitudes.map(
    (size, k) => (size < 1e3 * gauge.floors[k] ? Math.max(...gauge.magnitudes) : size) + Number.MIN_VALUE,
  );
  const differences = differencesBetween(slabs, other.slabs, gauge, scales);
  const factor = unresolved || best.mesh.algebraic ? ALGEBRAIC : 1;
  const floor = Math.max(roundingFloor(steps), best.missed ? 1 : 0);
  const largest = (list: readonly Difference[]): number =>
    list.reduce((size, each) => Math.max(size, factor * each.size), floor);
  return {
    best,
    other,
    differences,
    estimate: largest(differences),
    lasting: largest(differences.filter(({ time }) => !best.isQuiet(time))),
  };
}

/**
 * Marches the whole interval again and again, each time more finely in space and time, until two passes agree. Their
 * difference holds all that errors have grown to, which no estimate for one step does.
 */
export function marchToTolerance(
  evolution: Evolution,
  createIntegrator: (round: number) => Integrator,
  context: SolveContext,
): Result {
  const { problem, time, initial, boundary } = evolution;
  const { tolerance } = problem;
  const formulas = [...problem.equations, ...boundary].map(({ residual }) => residual);
  const isPinned = problem.variables.map(
    ({ method }, v) => (v === time ? problem.method.steps : method.points) !== undefined,
  );
  const features = findFeatures([...formulas, ...initial.levels.flat()], problem.variables, time, isPinned);
  let round = 0;
  const pass = (level: number, reserve: number, bounds: Pick<Effort, "mostPoints" | "leastPoints"> = {}): Pass => {
    const [integrator, clock] = [createIntegrator(round), performance.now()];
    const effort = { tolerance: level, round: round++, ...bounds };
    const { order } = integrator;
    const steps =
      problem.method.steps ??
      (order && Math.ceil(Math.min(MOST_STEPS[Math.min(round, 4) - 1], 2 * level ** (-1 / order))));
    const run = march(
      evolution,
      integrator,
      { ...effort, features, reserve, steps, stage: round === 1 ? "marching" : `checking the error (pass ${round})` },
      context,
    );
    return {
      ...run,
      effort,
      equalSteps: steps !== undefined,
      method: integrator.describe(),
      seconds: (performance.now() - clock) / 1000,
    };
  };
  const resultOf = (
    best: Pass,
    errorEstimate: number | null,
    warnings: readonly Warning[],
    companion?: Pass,
  ): Result => {
    if (!best.finished)
      throw new BarycolError(
        "LIMIT",
        "maxSeconds ran out before the end of the interval of t was reached. Allow more time, or shorten the interval.",
      );
    return {
      field: fieldOf(evolution, best.slabs),
      companion: companion && fieldOf(evolution, companion.slabs),
      errorEstimate,
      points: best.mesh.points,
      steps: best.steps,
      method: [best.method, best.mesh.description].filter(Boolean).join(", "),
      warnings: [...evolution.warnings, ...warnings],
    };
  };
  if (problem.pinned) return resultOf(pass(Math.max(Math.min(tolerance, 1e-3) / 4, TIGHTEST), 0), null, []);

  const share = (fraction: number): number =>
    Number.isFinite(context.secondsLeft()) ? fraction * context.secondsLeft() : 0;
  const fewer = ({ mesh }: Pass, factor: number): Pick<Effort, "mostPoints"> => ({
    mostPoints: mesh.counts.map((count) => factor * count),
  });
  let best = pass(Math.max(Math.min(tolerance, 1e-3) / 3, NEARLY_TIGHTEST), share(0.4));
  let hurried = !best.finished;
  for (const reserve of [0.4, 0.2])
    if (!best.finished)
      best = pass(Math.min(reserve > 0.3 ? 1e-4 : 2e-3, 1e5 * best.effort.tolerance), share(reserve), fewer(best, 0.5));

  let comparison: Comparison | undefined;
  while (!hurried && !(best.unresolved && !comparison) && best.effort.tolerance > 1.01 * TIGHTEST) {
    const needed = comparison ? Math.min(1, (TIGHTER * tolerance) / (4 * comparison.lasting)) : 1;
    const level = Math.max(
      (best.effort.tolerance * needed) / TIGHTER,
      best.effort.tolerance > 2 * NEARLY_TIGHTEST ? NEARLY_TIGHTEST : TIGHTEST,
    );
    const leastPoints = comparison?.other.mesh.counts.map((count, a) => Math.max(count, best.mesh.counts[a]));
    const reserve = comparison ? 0 : 0.8 * best.seconds;
    const next = context.secondsLeft() > reserve + best.seconds ? pass(level, reserve, { leastPoints }) : undefined;
    hurried = !next?.finished;
    if (!next?.finished) break;
    const latest = compare(next, best);
    // After a leap in tolerance the difference still shows the older pass, so only a further pass can tell.
    const stalled = comparison !== undefined && latest.lasting > comparison.lasting / 2 && latest.lasting < 1e-3;
    if (stalled && comparison && comparison.estimate < latest.estimate)
      comparison = { ...comparison, estimate: Math.min(latest.estimate, 4 * comparison.estimate) };
    else comparison = latest;
    best = next;
    if (stalled || latest.lasting <= tolerance || next.unresolved || (next.equalSteps && round === MOST_STEPS.length))
      break;
  }
  if (!comparison && best.finished) {
    const coarser = pass(Math.min(1e-2, best.effort.tolerance * TIGHTER), 0, fewer(best, 0.7));
    if (coarser.finished) comparison = compare(best, coarser);
    else hurried = true;
  }
  if (!comparison) return resultOf(best, 1, [shortfall(evolution, undefined, true)]);
  const isShort = comparison.estimate > tolerance;
  return resultOf(
    comparison.best,
    comparison.estimate,
    isShort ? [shortfall(evolution, comparison, hurried)] : [],
    isShort ? comparison.other : undefined,
  );
}
