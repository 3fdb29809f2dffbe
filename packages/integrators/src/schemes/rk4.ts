import { BarycolError } from "@barycol/errors";
import { axpy, normMax } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import { createGauge, worstRatio } from "../time/gauge";
import type { ImplicitSystem } from "../time/implicit-system";
import { type StepOptions, stepFailure } from "../time/step-options";
import { type Stepper, stepEnd, type TimePolynomial } from "../time/stepper";
import { explicitForm, type Point } from "./explicit-form";
import { equalStepEnd, type Levels, lowerLevels } from "./levels";

export interface Rk4Options extends StepOptions {
  /** Whether the coefficients of the highest time derivatives, and those of the constraints, never change. */
  readonly constantMass?: boolean;
}

/** Fixed steps are unstable once the two middle stages differ by half the state so many times running. */
const MOST_WILD_STEPS = 5;
/** An equation that needs more chosen steps than this is stiff. */
const MOST_STEPS = 100_000;
/** The shortest chosen step, as a share of the time left. A start from zero has no scale that would allow any. */
const SHORTEST = 1e-9;

function moved(levels: Levels, length: number, rates: Levels): Float64Array[] {
  return levels.map((level, k) => axpy(length, rates[k], level.slice()));
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return axpy(-1, b, a.slice());
}

function tooStiff(time: number, fixed: boolean): BarycolError {
  const at = `t = ${Number(time.toPrecision(4))}`;
  const fault = fixed
    ? `The steps of RK4 are too long to be stable near ${at}. Raise method.steps, pin`
    : `RK4 has taken ${MOST_STEPS} steps by ${at}, as it must on a stiff equation. Pin`;
  const message = `${fault} fewer method.points, or use an implicit method such as radau.`;
  return new BarycolError(fixed ? "NO_CONVERGENCE" : "LIMIT", message, { place: { path: ["method"] } });
}

/** Hermite's cubic through two points. */
function between(first: Point, last: Point, time: number): Float64Array[] {
  const length = last.time - first.time;
  const s = (time - first.time) / length;
  return first.levels.map((level, k) => {
    const line = axpy(s * s * (3 - 2 * s), difference(last.levels[k], level), level.slice());
    return axpy(-length * s * s * (1 - s), last.rates[k], axpy(length * s * (1 - s) ** 2, first.rates[k], line));
  });
}

/**
 * The classical Runge-Kutta method of order 4, with the constraints imposed at every stage. The system must be linear
 * in each unknown's highest time derivative, and every unknown must have one. Unless the steps are fixed, they follow
 * the method of order 3 that has the rate at the new point in place of the last stage's. That is blind to the
 * error in a source, so one more rate inside the step checks the quadrature.
 */
export function rk4(system: ImplicitSystem, from: number, start: Levels, options: Rk4Options = {}): Stepper {
  const { fixedStep, tolerance = 1e-10, constantMass = system.constantJacobian ?? false } = options;
  const gauge = options.gauge ?? createGauge({ tolerance, unknowns: system.orders.length });
  const pointAt = explicitForm(system, constantMass);
  let here = pointAt(from, lowerLevels(system, start).slice(0, -1));
  let before = here;
  let proposed = fixedStep ?? options.firstStep;
  let [steps, wildSteps] = [0, 0];

  const attempt = (end: number): { second: Point; third: Point; fourth: Point; next: Point } => {
    const { time, levels, rates } = here;
    const length = end - time;
    const second = pointAt(time + length / 2, moved(levels, length / 2, rates));
    const third = pointAt(time + length / 2, moved(levels, length / 2, second.rates));
    const fourth = pointAt(end, moved(levels, length, third.rates));
    const sums = moved(moved(moved(rates, 2, second.rates), 2, third.rates), 1, fourth.rates);
    return { second, third, fourth, next: pointAt(end, moved(levels, length / 6, sums)) };
  };

  const fixed = (limit: number, step: number): Point => {
    const { second, third, fourth, next } = attempt(equalStepEnd(here.time, step, limit));
    const isWild = normMax(difference(third.levels[0], second.levels[0])) > normMax(here.levels[0]) / 2;
    wildSteps = isWild ? wildSteps + 1 : 0;
    const hasValues = Number.isFinite(normMax(next.levels[0]));
    if (wildSteps >= (hasValues ? MOST_WILD_STEPS : 1)) throw tooStiff(here.time, true);
    if (!hasValues) throw stepFailure(here.time, false, true);
    // A step leaves noise of this size beside the boundary. A grid that was refined to resolve it would be unstable.
    for (const [k, size] of gauge.sizes(difference(next.rates[0], fourth.rates[0])).entries())
      gauge.floors[k] = Math.max(gauge.floors[k], step * size);
    return next;
  };

  const chosen = (limit: number): Point => {
    if (++steps > MOST_STEPS) throw tooStiff(here.time, false);
    const shortest = SHORTEST * (limit - from);
    for (;;) {
      const step = Math.max(shortest, proposed ?? 1e-3 * (limit - from));
      const { second, third, fourth, next } = attempt(stepEnd(here.time, step, limit));
      const length = next.time - here.time;
      const allowance = gauge.allowance(gauge.sizes(next.levels[0]));
      const inside = here.time + length / 4;
      const quarter = pointAt(inside, between(here, next, inside));
      // The rate a quarter of the way, less the parabola through those at the start, the middle and the end.
      const bend = [here, second, third].reduce(
        (sum, { rates }) => moved(sum, -3 / 8, rates),
        moved(quarter.rates, 1 / 8, next.rates),
      );
      const excess = Math.max(
        ...next.rates.map(
          (rate, k) =>
            length ** (k + 1) *
            Math.max(
              worstRatio(gauge.sizes(difference(rate, fourth.rates[k])), allowance) / 6,
              worstRatio(gauge.sizes(bend[k]), allowance),
            ),
        ),
      );
      proposed = length * Math.max(0.1, Math.min(3, 0.8 * excess ** -0.25));
      const hasValues = Number.isFinite(normMax(next.levels[0]));
      if (hasValues && (excess <= 1 || (step === shortest && here.time - from < 1e4 * shortest))) return next;
      if (step === shortest) throw stepFailure(here.time, hasValues, false);
    }
  };

  const sample = (time: number): Float64Array =>
    (time === here.time ? here : time === before.time ? before : pointAt(time, between(before, here, time))).levels[0];
  const polynomial = (): TimePolynomial => {
    const { nodes, weights } = chebyshev2Nodes(4, [before.time, here.time]);
    return { nodes, weights, states: Array.from(nodes, sample) };
  };
  /** A difference of samples, since the stages know no rates for the entries that constraints decide. */
  const rate = (time: number): Float64Array => {
    const nudge = 1e-3 * (here.time - before.time);
    return difference(sample(time + nudge), sample(time - nudge)).map((rise) => rise / (2 * nudge));
  };

  return {
    time: () => here.time,
    levels: () => here.levels,
    nextStep: () => proposed ?? Number.POSITIVE_INFINITY,
    advance(limit) {
      [before, here] = [here, fixedStep ? fixed(limit, fixedStep) : chosen(limit)];
      gauge.observe(gauge.sizes(here.levels[0]));
    },
    sample,
    ...(fixedStep ? { rate } : { polynomial }),
  };
}
