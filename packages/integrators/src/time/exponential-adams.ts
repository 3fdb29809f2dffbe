import { axpy, createMatrix, multiplyVector } from "@barycol/linalg";
import { justAfter, justBefore } from "./collocation-step";
import { createDifferences, differenceSizes, HIGHEST_ORDER, propagate, pushForcing } from "./difference-table";
import { createGauge, worstRatio } from "./gauge";
import { addWeighted, createSpectrum, type ModalSystem, type ModalWeights, stateRate } from "./modal-system";
import { meanOf, runningProducts } from "./newton-basis";
import { type StepOptions, stepFailure } from "./step-options";
import { roundedStep, type Stepper, shortestStep, stepEnd } from "./stepper";

export interface AdamsOptions extends StepOptions {
  /**
   * How many times smaller than the tolerance the error is kept. Where stability limits the steps, the fastest modes
   * hover at some tens of times the error, and a wider margin costs nothing.
   */
  readonly margin?: number;
  /**
   * Whether the forcing carries waves. Only orders 3, 4, 7, 8, 11 and 12 are stable on a part of the imaginary axis
   * (Ghrist, Fornberg & Reeger 2015), so the method then keeps to one of the first two pairs.
   */
  readonly travels?: boolean;
  /** The order to keep to after the start, in place of choosing one at each step. */
  readonly order?: number;
}

export interface AdamsStepper extends Stepper {
  /** The number of earlier values that the next step will use. */
  readonly order: () => number;
}

/**
 * Exponential Adams with variable step and order, up to 13: predict, evaluate, correct, evaluate. The stiff part is
 * integrated exactly against the polynomial through the last values of the forcing (Nørsett 1969; Hochbruck & Ostermann
 * 2011), so a step costs two evaluations and no solve at any order.
 */
export function exponentialAdams(
  system: ModalSystem,
  from: number,
  initial: Float64Array,
  options: AdamsOptions = {},
): AdamsStepper {
  const gauge = options.gauge ?? createGauge({ tolerance: options.tolerance ?? 1e-10, unknowns: system.unknowns });
  const strictness = new Array<number>(system.unknowns).fill(
    Math.max(1, Math.min(options.margin ?? 1, gauge.tolerance / 2e-16)),
  );
  const free = !options.travels ? [1, HIGHEST_ORDER] : gauge.tolerance < 1e-4 ? [6, 7] : [2, 3];
  const [lowest, highest] = options.order ? [options.order, options.order] : free;
  const spectrum = createSpectrum(system.eigenvalues);
  let time = from;
  let modes = system.toModes(justAfter(from), initial);
  let state = system.fromModes(justAfter(from), modes);
  const vector = (): Float64Array => new Float64Array(modes.length);
  const [forcing, extrapolated] = [vector(), vector()];
  let [earlier, trial] = [vector(), vector()];
  system.forcing(justAfter(from), state, modes, forcing);
  // States take turns in two arrays, and are copied only for a caller who asks.
  const spare = new Float64Array(state.length);
  let idle: Float64Array = new Float64Array(state.length);
  let handed: Float64Array | undefined;
  const current = (): Float64Array => (handed ??= state.slice());
  const table = createDifferences(forcing);
  gauge.observe(gauge.sizes(state));

  const beta = new Float64Array(HIGHEST_ORDER + 2);
  /** ψ₀ = 0, ψ₁, … for the instants that the table holds. */
  let gaps = [0];
  let order = 1;
  let lastOrder = 1;
  let starting = true;
  let proposed = options.firstStep ?? 0;
  let forced = 0;
  /** Steps since the last change of length or order. */
  let held = 0;
  const room = new Float64Array((HIGHEST_ORDER + 2) ** 2);
  let plan: { order: number; next: readonly number[]; weights: ModalWeights; shares: number[] } | undefined;

  const planFor = (length: number, next: readonly number[]): NonNullable<typeof plan> => {
    const known = next.length - 1;
    const before = plan?.order === order && plan.next.length === next.length ? plan.next : undefined;
    if (plan && before && next.every((gap, j) => gap === before[j])) return plan;
    beta[0] = 1;
    for (let j = 1; j < known; j++) beta[j] = (beta[j - 1] * next[j]) / gaps[j];
    const basis = runningProducts(
      known,
      (j) => gaps[j] / next[j + 1],
      (j) => length / next[j + 1],
      room,
    );
    // The error at order j is this share of the last correction.
    const shares = next.map((_, j) =>
      j >= Math.max(1, order - 1) ? (meanOf(basis, j - 1) - meanOf(basis, j)) / meanOf(basis, order) : 1,
    );
    // The table holds the differences of the last step, which β turns into those of this one.
    const used = createMatrix(order + 1, order + 1, room.subarray(0, (order + 1) ** 2));
    for (let j = 0; j <= order; j++)
      for (let m = 0; m <= order; m++)
        room[j * (order + 1) + m] = room[j * (known + 1) + m] * (j < order ? beta[j] : 1);
    plan = { order, next, weights: spectrum.weights(length, used, 0), shares };
    return plan;
  };

  /** The order that allows the longest next step, and the factor by which that step grows. */
  const choose = (error: number, weights: ModalWeights, shares: readonly number[]): number => {
    const sizes = differenceSizes(spectrum, weights, table, order);
    const growthAt = (j: number): number => {
      const ratio = (shares[j] * sizes[j - order + 1]) / (shares[order] * sizes[1]);
      return (0.4 / Math.max(error * (Number.isFinite(ratio) ? ratio : 1), 1e-12)) ** (1 / (j + 1));
    };
    const same = growthAt(order);
    const lower = order > lowest ? growthAt(order - 1) : 0;
    if (
      starting &&
      order < highest &&
      (order < Math.max(3, lowest) || (same > 1.3 && sizes[1] <= sizes[0]) || same > 2)
    ) {
      order++;
      return Math.min(4, 1.5 * same);
    }
    starting = false;
    const higher = order < highest && shares.length > order + 1 ? growthAt(order + 1) : 0;
    // While steps grow fast, the old ones crowd together, and a high order looks worse than it will be.
    if (Math.min(lower, 1.3) > 1.02 * Math.min(same, 1.3) && lower > higher) order--;
    else if (higher > Math.min(same, 1.3)) order++;
    return Math.min(2, order === lastOrder ? same : Math.max(lower, higher));
  };

  const advance = (limit: number): void => {
    const shortest = shortestStep(time, limit);
    proposed ||= (limit - time) * Math.sqrt(gauge.tolerance) * 0.1;
    for (let failures = 0; ; failures++) {
      const wanted = Math.max(proposed, shortest);
      const end = stepEnd(time, wanted, limit);
      const length = end - time;
      const instant = justBefore(end);
      const next = [0, ...gaps.slice(0, order + 1).map((gap) => gap + length)];
      const { weights, shares } = planFor(length, next);
      propagate(spectrum, weights, table, beta, order, modes, trial, extrapolated);
      const predicted = system.fromModes(instant, trial, spare);
      system.forcing(instant, predicted, trial, forcing);
      addWeighted(spectrum, weights, order + 1, axpy(-1, extrapolated, forcing), trial);
      const corrected = system.fromModes(instant, trial, idle);
      const reached = gauge.sizes(corrected);
      const error =
        shares[order] * worstRatio(gauge.sizes(axpy(-1, corrected, predicted)), gauge.allowance(reached, strictness));
      if (!(error <= 1)) {
        if (length > 2 * shortest) {
          proposed =
            length *
            Math.max(
              failures > 1 || gaps.length === 1 ? 0.01 : 0.3,
              Math.min(0.7, (0.25 / error) ** (1 / (order + 1)) || 0),
            );
          if (failures > 0) order = failures > 1 ? 1 : Math.min(order, Math.max(lowest, order - 1));
          starting = order === 1 || order < lowest;
          continue;
        }
        if (++forced > 12 || !Number.isFinite(error)) throw stepFailure(time, Number.isFinite(error), false);
      }
      forced = Math.max(0, forced - 0.05);
      system.forcing(instant, corrected, trial, forcing);
      pushForcing(table, beta, next.length - 1, forcing);
      gauge.observe(reached);
      [earlier, modes, trial] = [modes, trial, earlier];
      [time, idle, state, handed, gaps, lastOrder] = [end, state, corrected, undefined, next, order];
      // Equal steps share their weights, so in a long run a change waits until it is needed, or clearly pays.
      proposed = length;
      const isSettled = !starting && failures === 0 && limit - time > 60 * length && time - from > 60 * length;
      if (isSettled && error < 0.7 && error > 0.02 && ++held % (order + 2) > 0) return;
      const growth = Math.min(choose(error, weights, shares), failures > 0 ? 1 : 4);
      held = 0;

      proposed =
        growth > 0.96 && growth < (isSettled ? 1.1 : 1.03) ? length : roundedStep(length * Math.max(0.5, growth));
      return;
    }
  };

  /** Leaves the modes at an instant of the last step in `trial`, and the forcing there in `extrapolated`. */
  const interpolate = (instant: number): void => {
    const span = instant - time + gaps[1];
    const basis = runningProducts(
      lastOrder,
      (j) => (gaps[j] - gaps[1]) / gaps[j + 1],
      (j) => span / gaps[j + 1],
      room,
    );
    const values = multiplyVector(basis, new Float64Array(basis.columns).fill(1));
    propagate(spectrum, spectrum.weights(span, basis, 1), table, values, lastOrder + 1, earlier, trial, extrapolated);
  };
  return {
    time: () => time,
    levels: () => [current()],
    nextStep: () => proposed,
    order: () => order,
    advance,
    sample(instant) {
      if (instant === time || gaps.length === 1) return current();
      interpolate(instant);
      return system.fromModes(instant, trial);
    },
    rate(instant) {
      if (instant !== time) interpolate(instant);
      return stateRate(
        system,
        instant,
        instant === time ? modes : trial,
        instant === time ? forcing : extrapolated,
        1e-4 * gaps[1],
      );
    },
  };
}
