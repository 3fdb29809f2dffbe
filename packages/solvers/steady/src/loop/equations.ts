import type { DiscreteSystem, Linearization, ShiftedSolver } from "@barycol/discretization";
import type { NonlinearSystem } from "@barycol/integrators";
import { factorJacobian, type Jacobian, meanLinearization } from "./jacobian";
import { blockEnds, blockMagnitudes, relativeSize, scalesOf } from "./scales";
import type { Task } from "./task";

export interface Equations extends NonlinearSystem {
  readonly latest: () => Jacobian | undefined;
}

/** A discrete system as Newton's method sees it. */
export function equationsOf(task: Task, system: DiscreteSystem, previous?: ShiftedSolver): Equations {
  const ends = blockEnds(system);
  let latest: Jacobian | undefined;
  const invert = (linearization: Linearization, state: Float64Array): ReturnType<NonlinearSystem["factor"]> => {
    latest = factorJacobian(task, linearization, state, latest?.solver ?? previous);
    const { factorization } = latest;
    return (rightSide, tolerance) => {
      const step = factorization.solve(rightSide, tolerance);
      return factorization.converged() ? step : step.fill(Number.NaN);
    };
  };
  return {
    latest: () => latest,
    residual: (state) => system.residual(state),
    factor: (state) => invert(system.linearize(state), state),
    factorMean: (states, weights) => invert(meanLinearization(system, states, weights), states[states.length - 1]),
    norm(state, step) {
      const after = blockMagnitudes(
        state.map((value, i) => value + step[i]),
        ends,
      );
      const magnitudes = blockMagnitudes(state, ends).map((before, j) => Math.max(before, after[j]));
      const scales = scalesOf(task.problem, system, magnitudes, latest?.linearization);
      return (vector) => relativeSize(vector, ends, scales);
    },
  };
}
