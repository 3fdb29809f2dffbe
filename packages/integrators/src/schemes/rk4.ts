import { BarycolError } from "@barycol/errors";
import { axpy, normMax } from "@barycol/linalg";
import type { ImplicitSystem } from "../time/implicit-system";
import { stepFailure } from "../time/step-options";
import type { Stepper } from "../time/stepper";
import { explicitForm } from "./explicit-form";
import { equalStepEnd, type Levels, lowerLevels } from "./levels";

export interface Rk4Options {
  readonly step: number;
  /** Whether the coefficients of the highest time derivatives, and those of the constraints, never change. */
  readonly constantMass?: boolean;
}

/** Steps are unstable once the two middle stages differ by half the state so many times running. */
const MOST_WILD_STEPS = 5;

function moved(levels: Levels, length: number, rates: Levels): Float64Array[] {
  return levels.map((level, k) => axpy(length, rates[k], level.slice()));
}

function unstable(time: number): BarycolError {
  return new BarycolError(
    "NO_CONVERGENCE",
    `The steps of RK4 are too long to be stable near t = ${Number(time.toPrecision(4))}. Raise method.steps, lower method.points, or use an implicit method such as radau.`,
    { place: { path: ["method", "steps"] } },
  );
}

/**
 * The classical Runge-Kutta method of order 4 (Kutta 1901), with the constraints imposed at every stage. The system
 * must be linear in each unknown's highest time derivative, and every unknown must have one.
 */
export function rk4(system: ImplicitSystem, from: number, start: Levels, options: Rk4Options): Stepper {
  const { step, constantMass = system.constantJacobian ?? false } = options;
  const pointAt = explicitForm(system, step, constantMass);
  let here = pointAt(from, lowerLevels(system, start).slice(0, -1));
  let before = here;
  let wildSteps = 0;

  /** Hermite's cubic through both ends of the last step. */
  const sample = (time: number): Float64Array => {
    if (time === here.time) return here.levels[0];
    const length = here.time - before.time;
    const s = (time - before.time) / length;
    const share = s * s * (3 - 2 * s);
    const levels = before.levels.map((level, k) =>
      level.map(
        (value, i) =>
          value +
          share * (here.levels[k][i] - value) +
          length * s * (1 - s) * ((1 - s) * before.rates[k][i] - s * here.rates[k][i]),
      ),
    );
    return pointAt(time, levels).levels[0];
  };

  return {
    time: () => here.time,
    levels: () => here.levels,
    nextStep: () => step,
    advance(limit) {
      const { time, levels, rates } = here;
      const end = equalStepEnd(time, step, limit);
      const length = end - time;
      const second = pointAt(time + length / 2, moved(levels, length / 2, rates));
      const third = pointAt(time + length / 2, moved(levels, length / 2, second.rates));
      const fourth = pointAt(end, moved(levels, length, third.rates));
      const sums = rates.map((rate, k) =>
        rate.map((value, i) => value + 2 * (second.rates[k][i] + third.rates[k][i]) + fourth.rates[k][i]),
      );
      const next = pointAt(end, moved(levels, length / 6, sums));
      const spread = normMax(axpy(-1, second.levels[0], third.levels[0].slice()));
      wildSteps = spread > normMax(levels[0]) / 2 ? wildSteps + 1 : 0;
      const hasValues = Number.isFinite(normMax(next.levels[0]));
      if (wildSteps >= (hasValues ? MOST_WILD_STEPS : 1)) throw unstable(time);
      if (!hasValues) throw stepFailure(time, false, true);
      [before, here] = [here, next];
    },
    sample,
    // A difference of samples, since the stages know no rates for the entries that constraints decide.
    rate(time) {
      const nudge = 1e-3 * step;
      const behind = sample(time - nudge);
      return sample(time + nudge).map((value, i) => (value - behind[i]) / (2 * nudge));
    },
  };
}
