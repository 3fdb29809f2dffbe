import { axpy, normMax } from "@barycol/linalg";
import { addWeighted, createSpectrum, type ModalSystem, type ModalWeights, stateRate } from "./modal-system";
import { stepFailure } from "./step-options";
import type { Stepper } from "./stepper";

/**
 * The exponential Runge-Kutta method of order 4 with fixed steps (Cox & Matthews 2002). It integrates the parabola
 * through the forcing at the start, the middle and the end of a step, which also gives the values inside the step.
 */
export function etdrk4(system: ModalSystem, from: number, initial: Float64Array, fixedStep: number): Stepper {
  const spectrum = createSpectrum(system.eigenvalues);
  let time = from;
  let modes = system.toModes(from, initial);
  let state = system.fromModes(from, modes);
  let last = { from, modes, forcings: [] as Float64Array[] };
  let plan: { length: number; half: ModalWeights; whole: ModalWeights } | undefined;

  const combine = (weights: ModalWeights, terms: readonly Float64Array[]): Float64Array =>
    terms.reduce(
      (sum, term, column) => addWeighted(spectrum, weights, column, term, sum),
      new Float64Array(modes.length),
    );
  const forcingAt = (instant: number, stage: Float64Array, values = system.fromModes(instant, stage)): Float64Array => {
    const out = new Float64Array(modes.length);
    system.forcing(instant, values, stage, out);
    return out;
  };
  /** The weights of the three cardinal parabolas over the first share `s` of a step; the middle one takes a sum of two. */
  const parabolas = (length: number, s: number): ModalWeights =>
    spectrum.weights(s * length, [
      [1, -3 * s, 2 * s * s],
      [0, 2 * s, -2 * s * s],
      [0, -s, 2 * s * s],
    ]);

  const sample = (instant: number): Float64Array => {
    if (instant === time) return state;
    const length = time - last.from;
    return system.fromModes(
      instant,
      combine(parabolas(length, (instant - last.from) / length), [last.modes, ...last.forcings]),
    );
  };

  return {
    time: () => time,
    levels: () => [state],
    nextStep: () => fixedStep,
    advance(limit) {
      const end = limit - time > 1.001 * fixedStep ? time + fixedStep : limit;
      const length = end - time;
      if (!plan || Math.abs(plan.length / length - 1) > 1e-11)
        plan = { length, half: spectrum.weights(length / 2, [[1]]), whole: parabolas(length, 1) };
      const first = forcingAt(time, modes, state);
      const a = combine(plan.half, [modes, first]);
      const second = forcingAt(time + length / 2, a);
      const third = forcingAt(time + length / 2, combine(plan.half, [modes, second]));
      const fourth = forcingAt(end, combine(plan.half, [a, third.map((value, i) => 2 * value - first[i])]));
      last = { from: time, modes, forcings: [first, axpy(1, second, third), fourth] };
      modes = combine(plan.whole, [modes, ...last.forcings]);
      state = system.fromModes(end, modes);
      if (!Number.isFinite(normMax(state))) throw stepFailure(time, false, true);
      time = end;
    },
    sample,
    rate(instant) {
      const stage = system.toModes(instant, sample(instant));
      return stateRate(system, instant, stage, forcingAt(instant, stage), 1e-4 * fixedStep);
    },
  };
}
