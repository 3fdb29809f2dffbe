import { BarycolError } from "@barycol/errors";
import { cardinalRow } from "@barycol/interpolation";
import { lagrangeWeights } from "@barycol/nodes";
import {
  type CollocationStep,
  type Convergence,
  combineRows,
  levelsAt,
  stageRow,
  stageValues,
} from "./collocation-step";
import { createGauge, type Gauge, worstRatio } from "./gauge";
import type { ImplicitSystem } from "./implicit-system";
import { keptNewton } from "./kept-newton";
import { type RadauTableau, radauTableau } from "./radau-tableau";
import { rateScales } from "./rate-scales";
import { settleConstraints } from "./settle-constraints";
import { stageGuess } from "./stage-guess";
import { roundingNoise, stepError } from "./step-error";
import { type StepOptions, stepFailure } from "./step-options";
import { type Stepper, shortestStep, stepEnd } from "./stepper";

export interface RadauOptions extends StepOptions {
  /** From 1 to 16. By default it grows with the digits asked for. */
  readonly stages?: number;
}

/** An even number, so that all shifts pair up. More stages pay as long as their eigenvectors stay usable. */
export function radauStages(tolerance: number): number {
  return Math.max(4, Math.min(12, 2 * Math.round(0.4 - Math.log10(tolerance) / 2)));
}

/** The factor for the next step. `trend` is Gustafsson's (1994) prediction, which sees a solution that keeps getting harder. */
function stepGrowth(error: number, stages: number, trend: number, mayGrow: boolean): number {
  const ideal = 0.85 * Math.max(error, 1e-9) ** (-1 / (stages + 1)) * Math.min(1, trend);
  const growth = Math.max(0.3, Math.min(ideal, mayGrow ? 5 : 1));
  // A slight change is not worth new factors.
  return growth > 0.93 && growth < 1.25 ? 1 : growth;
}

/** Moves the start of constrained entries onto the polynomial through their stages, which does not depend on it. */
function withSettledStart(
  tableau: RadauTableau,
  step: CollocationStep,
  constrained: ArrayLike<number>,
): CollocationStep {
  const nodes = tableau.grid.nodes.slice(1);
  const rows = step.increments[0];
  const moves = combineRows(rows, cardinalRow({ nodes, weights: lagrangeWeights(nodes) }, 0), 1);
  const state = step.start[0].slice();
  for (let n = 0; n < constrained.length; n++) {
    const i = constrained[n];
    state[i] += moves[i];
    for (let at = i; at < rows.data.length; at += rows.columns) rows.data[at] -= moves[i];
  }
  return { ...step, start: [state, ...step.start.slice(1)] };
}

/**
 * Adaptive collocation at Radau points, from `initial`: the state and its time derivatives below the highest order.
 * Steps are chosen so that the polynomial meets the tolerance between the nodes too; at their ends it is far better.
 */
export function radau(
  system: ImplicitSystem,
  from: number,
  initial: readonly Float64Array[],
  options: RadauOptions = {},
): Stepper {
  const { tolerance = 1e-10, fixedStep } = options;
  const gauge: Gauge = options.gauge ?? createGauge({ tolerance, unknowns: system.orders.length });
  const tableau = radauTableau(options.stages ?? radauStages(gauge.tolerance));
  const { stages } = tableau;
  const guess = stageGuess(tableau);
  const newton = keptNewton(system, tableau, gauge, initial.length, fixedStep !== undefined);
  let time = from;
  let levels = initial;
  let proposed = fixedStep ?? options.firstStep ?? 0;
  let last: CollocationStep | undefined;
  let lastError = 0;
  let forced = 0;
  let stagnant = 0;
  let strictness: readonly number[] = [];
  const block = system.size / system.orders.length;
  const ofMultipliers = system.multipliers?.flatMap((k) => Array.from({ length: block }, (_, i) => k * block + i));
  const rates = rateScales(system, gauge);
  gauge.observe(gauge.sizes(levels[0]));

  /** Lifts the allowance above the rounding noise, and tells whether that changed anything. */
  const allowForNoise = (step: CollocationStep): boolean => {
    const filter = newton.filter();
    if (!filter) return false;
    const before = gauge.allowance(undefined, strictness);
    roundingNoise(system, gauge, time + step.length / 2, levelsAt(tableau, step, 0.5), filter).forEach((noise, k) => {
      gauge.floors[k] = Math.max(gauge.floors[k] / Math.max(1, strictness[k]), 4 * noise);
    });
    return worstRatio(gauge.allowance(undefined, strictness), before) > 2;
  };
  const accept = (step: CollocationStep, end: number, outcome: Convergence): void => {
    gauge.observe(outcome.reached);
    levels = step.increments.map((rows, level) =>
      stageRow(rows, stages - 1).map((rise, i) => rise + step.start[level][i]),
    );
    [time, last] = [end, step];
  };

  const advance = (limit: number): void => {
    const shortest = shortestStep(time, limit);
    proposed ||= (limit - time) / 16;
    let basis: CollocationStep | Float64Array | undefined = last;
    let diverged = 0;
    for (let failures = 0, refresh = newton.isStale(); ; failures++, refresh = true) {
      const end =
        fixedStep && limit - time > 1.001 * fixedStep
          ? time + fixedStep
          : stepEnd(time, Math.max(proposed, shortest), limit);
      const length = end - time;
      strictness = rates.strictness(levels, length, limit - from);
      let step = guess(time, length, levels, basis);
      const outcome = newton.solve(step, refresh, strictness);
      if (!outcome.filter) {
        // Shorter steps do not help if the guess of a constrained value, or of a rate, is what is wrong.
        if (++diverged === (last && !fixedStep ? 3 : 1)) {
          const settled = settleConstraints(system, time, levels, Math.max(shortest, 1e-6 * length));
          [levels, basis] = [last ? levels : settled.levels, settled.slope];
          if (!fixedStep) proposed = length / 2.5;
          continue;
        }
        if (fixedStep || length <= 2 * shortest) throw stepFailure(time, outcome.finite, fixedStep !== undefined);
        const noisy = outcome.finite && allowForNoise(guess(time, length, levels));
        if (!outcome.finite && diverged > 3) basis = undefined;
        if (!noisy && (refresh || system.constantJacobian)) proposed = length / (failures > 1 ? 5 : 2.5);
        continue;
      }
      const guessed = last ? ofMultipliers : system.constrained;
      if (guessed?.length) step = withSettledStart(tableau, step, guessed);
      if (fixedStep) {
        accept(step, end, outcome);
        return;
      }

      const sizes = stepError(system, tableau, gauge, step, outcome.filter);
      let error = worstRatio(sizes, gauge.allowance(outcome.reached, strictness));
      // Steps that stop growing may be held back by noise alone, which is worth a look now and then.
      stagnant = lastError > 0.02 && last !== undefined && length < 1.2 * last.length ? stagnant + 1 : 0;
      if (error > 0.02 && (error > 1 || stagnant % 5 === 1) && allowForNoise(step))
        error = worstRatio(sizes, gauge.allowance(outcome.reached, strictness));
      if (error > 1 && length > 2 * shortest) {
        // An unknown that starts from nothing has no magnitude yet, so the step that was too long lends it one.
        outcome.reached.forEach((size, k) => {
          if (gauge.magnitudes[k] < 1e-3 * size && sizes[k] < size)
            gauge.floors[k] = Math.max(gauge.floors[k], 1e-3 * size * gauge.tolerance);
        });
        // A second rejection shows that the solution is not smooth enough for the full order.
        proposed = length * Math.max(0.02, Math.min(0.8, 0.85 * error ** (-1 / (failures > 0 ? 2 : stages))));
        continue;
      }
      // A jump in the data is crossed by a step too short to matter; a singularity would need one after another.
      forced = error > 1 ? forced + 1 : Math.max(0, forced - 0.1);
      if (forced > 12 || !Number.isFinite(error)) throw stepFailure(time, Number.isFinite(error), false);
      // Errors at the level of the noise say nothing about the step.
      if (
        worstRatio(
          sizes,
          gauge.floors.map((floor) => floor + 1e-300),
        ) < 0.5
      )
        error = Math.min(error, 1e-3);

      const trend =
        last && error > 1e-3 ? (length / last.length) * (Math.max(lastError, 1e-2) / error) ** (1 / (stages + 1)) : 1;
      const growth = stepGrowth(error, stages, trend, failures === 0 && outcome.iterations <= 8);
      proposed = length < 0.9 * proposed && growth >= 1 ? Math.max(proposed, length * growth) : length * growth;
      lastError = error;
      accept(step, end, outcome);
      return;
    }
  };

  const finished = (): CollocationStep => {
    if (!last) throw new BarycolError("INVALID_ARGUMENT", "No step has been taken yet. Call advance first.");
    return last;
  };
  return {
    time: () => time,
    levels: () => levels,
    nextStep: () => proposed,
    advance,
    sample(instant) {
      const step = finished();
      return instant === time
        ? levels[0]
        : combineRows(step.increments[0], tableau.row((instant - step.from) / step.length, 0), 1, step.start[0]);
    },
    polynomial() {
      const step = finished();
      const values = stageValues(step, 0);
      const nodes = tableau.grid.nodes.map((theta) => (theta === 1 ? time : step.from + theta * step.length));
      return {
        nodes,
        weights: tableau.grid.weights,
        states: [step.start[0], ...Array.from({ length: stages }, (_, j) => stageRow(values, j))],
      };
    },
  };
}
