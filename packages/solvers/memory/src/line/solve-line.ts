import { relativeDifference, roundingFloor } from "@barycol/discretization";
import { BarycolError, counted, type Warning } from "@barycol/errors";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { GrowthWatch, LOST_GROWTH, LostGrowth } from "../growth/growth-watch";
import { levelOf, magnitudes } from "../mesh/levels";
import { stagesOf } from "../mesh/march";
import { checkpoints, stageSampler } from "../mesh/sample";
import { globalRun } from "./global-run";
import { checkImplied, lineField } from "./line-field";
import { marchedRun } from "./marched-run";
import type { Model } from "./model";
import type { Run } from "./run";

const LEVELS = 4;

export interface Verdict {
  readonly run: Run;
  readonly estimate: number;
  readonly warning: Warning;
}

/** The error of a run, from its distance to a coarser one, its own last coefficients, and rounding. */
export function judge({ problem }: Model, run: Run, coarser: Run, unknowns: number): Verdict {
  const scales = magnitudes(
    run.trials.map(({ sizes }) => sizes),
    problem.quantities,
  ).slice(0, unknowns);
  const spots = run.trials.flatMap(({ stage }) => checkpoints(stage.piece));
  const [own, other] = [run, coarser].map(({ trials }) => stageSampler(stagesOf(trials)));
  const difference = Math.max(
    ...scales.map((scale, k) => relativeDifference(own(k, spots), other(k, spots), scale || undefined)),
    ...run.scalars.map((value, j) => Math.abs(value - coarser.scalars[j]) / (Math.abs(value) || 1)),
  );
  const relative = (values: readonly number[]) =>
    Math.max(...scales.map((scale, k) => values[k] && values[k] / (scale || values[k])));
  const worst = run.trials.reduce((a, b) => (relative(b.tails) > relative(a.tails) ? b : a));
  // Coefficients that stay large fall slowly, and those not seen add up to several times the last.
  const unresolved = 5 * relative(worst.tails);
  const rounding = Math.max(roundingFloor(spots.length), ...run.trials.map(({ noise }) => 2 * relative(noise)));
  // Runs that have no digit in common say nothing of how far off either is.
  const estimate = Math.max(difference > 0.1 ? 1 : 0, difference, unresolved, rounding, run.floor);
  if (run.isBlind) return { run, estimate: Math.max(1, estimate), warning: OUT_OF_TIME };
  const { from, to } = worst.stage.piece;
  const place = `${problem.variables[0].name} = ${Number(((from + to) / 2).toPrecision(6))}`;
  let warning = {
    code: "SENSITIVE",
    message:
      "Solutions of two accuracies differ by more than their resolution explains: the problem magnifies small errors, as chaos and equations of the first kind do.",
  };
  if (Math.max(rounding, run.floor) > estimate / 30)
    warning = {
      code: "ROUNDING",
      message:
        "Rounding limits the accuracy: the tolerance is near it, the equations are close to singular, or an integral could not be resolved.",
    };
  else if (unresolved > estimate / 100)
    warning = {
      code: "UNRESOLVED",
      message: `The solution could not be resolved near ${place}, where it may be singular or its data noisy. If the data jump there, make the point a breakpoint.`,
    };
  return { run, estimate, warning };
}

export const OUT_OF_TIME: Warning = {
  code: "LIMIT",
  message:
    "The time or size allowed ran out before the result could be checked against a finer one. Allow more, or loosen the tolerance.",
};

/** Runs levels until the estimate meets the tolerance or stops falling. `attempt` gets each level and the run before. */
export function refineRuns(
  model: Model,
  unknowns: number,
  levels: number,
  attempt: (index: number, last?: Run) => Run,
): Verdict {
  let last = attempt(0);
  let best: Verdict | undefined;
  for (let index = 1; index < levels; index++) {
    let run: Run;
    try {
      run = attempt(index, last);
    } catch (error) {
      if (error instanceof LostGrowth) return { run: last, estimate: 1, warning: LOST_GROWTH };
      if (!(error instanceof BarycolError) || error.code !== "LIMIT") throw error;
      return best ? { ...best, warning: OUT_OF_TIME } : { run: last, estimate: 1, warning: OUT_OF_TIME };
    }
    const verdict = judge(model, run, last, unknowns);
    const stalled =
      best !== undefined && verdict.estimate > best.estimate / 3 && (levels === LEVELS || best.estimate < 1e-3);
    if (!best || verdict.estimate < best.estimate || verdict.estimate > 1e3 * best.estimate) best = verdict;
    if (stalled || best.estimate <= model.problem.tolerance) break;
    last = run;
  }
  return best ?? { run: last, estimate: 1, warning: OUT_OF_TIME };
}

/** The result for the first `unknowns` of a model's unknowns. */
export function lineResult(
  model: Model,
  { run, estimate, warning }: Verdict,
  unknowns: number,
  method: string,
): Result {
  checkImplied(model, run, estimate);
  return {
    ...lineField(model, run, unknowns),
    errorEstimate: estimate,
    method,
    warnings: estimate > model.problem.tolerance ? [warning] : [],
  };
}

/** Solves a problem in one variable to its tolerance. */
export function solveLine(model: Model, unknowns: number, context: SolveContext): Result {
  const { marches, problem } = model;
  const firstLengths = new Map(model.edges.map((edge) => [edge, model.edgeLength]));
  const verdict = refineRuns(model, unknowns, LEVELS, (index, last) => {
    const level = levelOf(problem.tolerance, index, marches);
    if (!marches) return globalRun(model, level, last, context);
    // Growth that the first run damps shows as its difference from the next.
    const watch = new GrowthWatch();
    return watch.over(() => marchedRun(model, level, firstLengths, context, last && watch));
  });
  const pieces = verdict.run.trials.length;
  const method = `${marches ? "marched Radau" : "global Gauss"} collocation in integral form, ${counted(pieces, "piece")}`;
  return lineResult(model, verdict, unknowns, method);
}
