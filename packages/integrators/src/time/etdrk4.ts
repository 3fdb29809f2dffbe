import { identity, matrixFrom } from "@barycol/linalg";
import { justAfter, justBefore } from "./collocation-step";
import { createGauge, worstRatio } from "./gauge";
import { addWeighted, createSpectrum, type ModalSystem, type ModalWeights, stateRate } from "./modal-system";
import { type StepOptions, stepFailure } from "./step-options";
import { roundedStep, type Stepper, shortestStep, stepEnd } from "./stepper";

/**
 * The exponential Runge-Kutta method of order 4 (Cox & Matthews 2002). It integrates the parabola through the forcing at
 * the start, the middle and the end of a step, which also gives the values inside the step. Unless its steps are fixed,
 * they follow the change that the forcing at the new state would make in place of the last stage's. That
 * is blind to a forcing that is given in t, so the parabola is then also tested a quarter of the way along.
 */
export function etdrk4(system: ModalSystem, from: number, initial: Float64Array, options: StepOptions = {}): Stepper {
  const { fixedStep, tolerance = 1e-10 } = options;
  const gauge = options.gauge ?? createGauge({ tolerance, unknowns: system.unknowns });
  const spectrum = createSpectrum(system.eigenvalues);
  let time = from;
  let modes = system.toModes(justAfter(from), initial);
  let state = system.fromModes(justAfter(from), modes);
  const vector = (): Float64Array => new Float64Array(modes.length);
  const [a, stage, second, third, fourth] = [vector(), vector(), vector(), vector(), vector()];
  let [earlier, first, next] = [vector(), vector(), vector()];
  const spare = new Float64Array(state.length);
  let proposed = fixedStep ?? options.firstStep ?? 0;
  let length = 0;
  let plan: { length: number; half: ModalWeights; whole: ModalWeights; quarter?: ModalWeights } | undefined;
  system.forcing(justAfter(from), state, modes, next);
  gauge.observe(gauge.sizes(state));

  const combine = (weights: ModalWeights, terms: readonly Float64Array[], out: Float64Array): Float64Array =>
    terms.reduce((sum, term, column) => addWeighted(spectrum, weights, column, term, sum), out.fill(0));
  const force = (instant: number, values: Float64Array, out: Float64Array): void =>
    system.forcing(instant, system.fromModes(instant, values, spare), values, out);
  /** The weights of the three cardinal parabolas over the first share `s` of a step; the middle one takes a sum of two. */
  const parabolas = (s: number, slot: number): ModalWeights =>
    spectrum.weights(
      s * length,
      matrixFrom([
        [1, -3 * s, 2 * s * s],
        [0, 2 * s, -2 * s * s],
        [0, -s, 2 * s * s],
      ]),
      slot,
    );
  const modesAt = (instant: number): Float64Array =>
    combine(parabolas(1 + (instant - time) / length, 2), [earlier, first, third, fourth], stage);

  const advance = (limit: number): void => {
    proposed ||= (limit - time) * gauge.tolerance ** 0.25;
    [earlier, modes, first, next] = [modes, earlier, next, first];
    for (;;) {
      const shortest = shortestStep(time, limit);
      const end =
        fixedStep && limit - time > 1.001 * fixedStep
          ? time + fixedStep
          : stepEnd(time, Math.max(proposed, shortest), limit);
      const [middle, last] = [(time + end) / 2, justBefore(end)];
      length = end - time;
      if (!plan || Math.abs(plan.length / length - 1) > 1e-11)
        plan = { length, half: spectrum.weights(length / 2, identity(1), 0), whole: parabolas(1, 1) };
      force(middle, combine(plan.half, [earlier, first], a), second);
      force(middle, combine(plan.half, [earlier, second], stage), third);
      for (let i = 0; i < third.length; i++) {
        fourth[i] = 2 * third[i] - first[i];
        third[i] += second[i];
      }
      force(last, combine(plan.half, [a, fourth], stage), fourth);
      const reached = system.fromModes(last, combine(plan.whole, [earlier, first, third, fourth], modes));
      system.forcing(last, reached, modes, next);
      const sizes = gauge.sizes(reached);
      let error = sizes.every(Number.isFinite) ? 0 : Number.POSITIVE_INFINITY;
      if (!fixedStep && error === 0) {
        /** What a change `a` in the forcing does to the new state, over the error allowed. */
        const effect = (weights: ModalWeights, column: number): number => {
          stage.set(modes);
          const other = system.fromModes(last, addWeighted(spectrum, weights, column, a, stage), spare);
          for (let i = 0; i < other.length; i++) other[i] -= reached[i];
          return worstRatio(gauge.sizes(other), gauge.allowance(sizes));
        };
        for (let i = 0; i < a.length; i++) a[i] = next[i] - fourth[i];
        error = effect(plan.whole, 3);
        if (!system.isAutonomous) {
          plan.quarter ??= parabolas(0.25, 3);
          force(time + length / 4, combine(plan.quarter, [earlier, first, third, fourth], stage), a);
          for (let i = 0; i < a.length; i++) a[i] -= (3 * (first[i] + third[i]) - fourth[i]) / 8;
          error = Math.max(error, effect(plan.half, 1));
        }
        if (error > 0.8 || error < 0.15)
          proposed = roundedStep(length * Math.max(0.2, Math.min(2, (0.4 / error) ** 0.25)));
      }
      if (error <= 1) {
        gauge.observe(sizes);
        [time, state] = [end, reached];
        return;
      }
      if (fixedStep || length <= 2 * shortest) throw stepFailure(time, Number.isFinite(error), fixedStep !== undefined);
    }
  };
  return {
    time: () => time,
    levels: () => [state],
    nextStep: () => proposed,
    advance,
    sample: (instant) => (instant === time ? state : system.fromModes(instant, modesAt(instant))),
    rate(instant) {
      const values = instant === time ? modes : modesAt(instant);
      force(instant, values, a);
      return stateRate(system, instant, values, a, 1e-4 * length);
    },
  };
}
