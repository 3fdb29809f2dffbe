import { cardinalRow } from "@barycol/interpolation";
import { axpy, normMax } from "@barycol/linalg";
import { lagrangeWeights } from "@barycol/nodes";
import type { ImplicitSystem, ShiftedFactors } from "../time/implicit-system";
import { settleConstraints } from "../time/settle-constraints";
import { stepFailure } from "../time/step-options";
import type { Stepper } from "../time/stepper";
import { blocksOf, constraintRows, equalStepEnd, type Levels, lowerLevels, residualOf } from "./levels";

export interface CrankNicolsonOptions {
  readonly step: number;
  /** The relative error at which an iterative linear solver may stop. */
  readonly tolerance?: number;
  /** Whether the system is M(t) u′ + f(t, u) = 0, which saves two residuals a step. */
  readonly plainMass?: boolean;
  /** A larger system. What its residual has beyond that of the first is taken at the old level, by forward Euler. */
  readonly whole?: ImplicitSystem;
}

/** The relative step of a central difference: its truncation and rounding errors both lie far below the scheme's. */
const NUDGE = 2 ** -14;
/** The share of a step in which the constraints are met at the start. */
const SETTLING = 1e-8;

/** The derivative of the residual along a direction of the levels. */
function slopeAlong(system: ImplicitSystem, time: number, levels: Levels, direction: Levels): Float64Array {
  const [ahead, behind] = [NUDGE, -NUDGE].map((nudge) =>
    residualOf(
      system,
      time,
      levels.map((level, k) => axpy(nudge, direction[k], level.slice())),
    ),
  );
  return ahead.map((value, i) => (value - behind[i]) / (2 * NUDGE));
}

/**
 * The trapezoidal rule, linearised about the old level: order 2, with one linear solve a step (Deng & Weng 2021).
 * With σ = 2/τ the increment δ of the state solves (J0 + σ J1 + …) δ = −F(t) − F(t + τ), and each time derivative y
 * gains σ × (the increment of the level below) − 2y, which at second order is Newmark's average acceleration.
 * Constraints hold at the new level alone, so that data which miss them set off no oscillation.
 */
export function crankNicolson(
  system: ImplicitSystem,
  from: number,
  start: Levels,
  { step, tolerance = 1e-12, plainMass = false, whole }: CrankNicolsonOptions,
): Stepper {
  const blocks = blocksOf(system);
  // An unknown without a time derivative starts as a guess, which one linearised step would not put right.
  const settled = system.orders.includes(0)
    ? settleConstraints(whole ?? system, from, start, SETTLING * step).levels
    : start;
  // Each unknown's highest derivative is its mean over the last step, about which the next one is linearised.
  let levels = lowerLevels(system, settled);
  let history = [{ time: from, state: levels[0] }];
  let constraints: number[] | undefined;
  let kept: { length: number; factors: ShiftedFactors } | undefined;
  const now = (): number => history[history.length - 1].time;

  /** How each level changes if the state changes by `increment`. The highest counts for both ends of the step. */
  const changes = (increment: Float64Array, shift: number): Float64Array[] => {
    const all = levels.map((_, level) => (level === 0 ? increment : new Float64Array(system.size)));
    for (const { from, to, order } of blocks)
      for (let level = 1; level <= order; level++)
        for (let i = from; i < to; i++) all[level][i] = shift * all[level - 1][i] - 2 * levels[level][i];
    return all;
  };

  const stepTo = (end: number): Float64Array[] => {
    const [time, length] = [now(), end - now()];
    const middle = time + length / 2;
    if (!system.constantJacobian || !kept || Math.abs(kept.length / length - 1) > 1e-9)
      kept = { length, factors: system.linearize(middle, levels, true).factor(2 / length, 0) };
    if (!system.constantJacobian || !constraints) constraints = constraintRows(system, end, levels);

    const sum = residualOf(system, time, levels);
    if (whole) axpy(2, axpy(-1, sum, residualOf(whole, time, levels)), sum);
    for (const row of constraints) sum[row] = 0;
    axpy(1, residualOf(system, end, levels), sum);
    const shift = 2 / kept.length;
    if (!plainMass) axpy(1, slopeAlong(system, middle, levels, changes(new Float64Array(system.size), shift)), sum);
    if (!Number.isFinite(normMax(sum))) throw stepFailure(time, false, true);

    const increment = kept.factors.solve(sum, tolerance).map((value) => -value);
    if (!Number.isFinite(normMax(increment))) throw stepFailure(time, true, true);
    if (plainMass) return [axpy(1, levels[0], increment), levels[1]];
    return changes(increment, shift).map((change, level) => {
      for (const { from, to, order } of blocks)
        if (level > 0 && level === order) for (let i = from; i < to; i++) change[i] /= 2;
      return axpy(1, levels[level], change);
    });
  };

  /** The parabola through the last three states. */
  const interpolate = (time: number, order: number): Float64Array => {
    const nodes = Float64Array.from(history, (each) => each.time);
    return cardinalRow({ nodes, weights: lagrangeWeights(nodes) }, time, order).reduce(
      (sum, weight, j) => axpy(weight, history[j].state, sum),
      new Float64Array(system.size) as Float64Array,
    );
  };

  return {
    time: now,
    levels: () => levels.slice(0, -1),
    nextStep: () => step,
    advance(limit) {
      const end = equalStepEnd(now(), step, limit);
      levels = stepTo(end);
      history = [...history.slice(-2), { time: end, state: levels[0] }];
    },
    sample: (time) => interpolate(time, 0),
    rate: (time) => interpolate(time, 1),
  };
}
