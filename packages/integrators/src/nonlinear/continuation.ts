import { newton } from "./newton";
import type { IterationOptions, IterationResult, NonlinearSystem } from "./system";
import { moved } from "./vectors";

export interface PathPoint<State> {
  /** From 0, the easy problem, to 1, the wanted one. */
  readonly position: number;
  readonly state: State;
}

export interface ContinuationOptions {
  readonly firstStep?: number;
  readonly minStep?: number;
  readonly maxAttempts?: number;
  readonly interrupt?: () => boolean;
}

/**
 * Follows a family of problems from position 0, which `start` solves, towards 1. `attempt` solves at a position from the
 * last two points, or returns undefined; steps grow after a success and shrink after a failure. The result is the
 * furthest point reached.
 */
export function continuation<State>(
  start: State,
  attempt: (position: number, last: PathPoint<State>, before?: PathPoint<State>) => State | undefined,
  { firstStep = 0.25, minStep = 1e-4, maxAttempts = 100, interrupt }: ContinuationOptions = {},
): PathPoint<State> {
  let last: PathPoint<State> = { position: 0, state: start };
  let before: PathPoint<State> | undefined;
  let step = firstStep;
  let growth = 2;
  for (let k = 0; k < maxAttempts && last.position < 1 && step >= minStep && !interrupt?.(); k++) {
    const position = Math.min(1, last.position + step);
    const state = attempt(position, last, before);
    step = (position - last.position) * (state === undefined ? 1 / 3 : growth);
    growth = state === undefined ? 1 : 2;
    if (state !== undefined) [before, last] = [last, { position, state }];
  }
  return last;
}

/** The secant prediction at `position`. */
export function extrapolate(
  position: number,
  last: PathPoint<Float64Array>,
  before?: PathPoint<Float64Array>,
): Float64Array {
  if (!before) return last.state;
  const ratio = (position - last.position) / (last.position - before.position);
  return moved(last.state, ratio, moved(last.state, -1, before.state));
}

/** Follows F(x) = (1 − s) F(start) from s = 0 to 1. `reached` is how far it came. */
export function newtonHomotopy(
  system: NonlinearSystem,
  start: Float64Array,
  options: IterationOptions = {},
): IterationResult & { readonly reached: number } {
  const initial = system.residual(start);
  let result: IterationResult = { state: start, status: "no-descent", correction: 1, iterations: 0 };
  const { position, state } = continuation(
    start,
    (s, last, before) => {
      const shifted = { ...system, residual: (x: Float64Array) => moved(system.residual(x), s - 1, initial) };
      const tolerance = s < 1 ? 1e-5 : options.tolerance;
      const limits = { tolerance, maxIterations: 10, minDamping: 0.05, interrupt: options.interrupt };
      result = newton(shifted, extrapolate(s, last, before), limits);
      return result.status === "converged" ? result.state : undefined;
    },
    { maxAttempts: 40, minStep: 1e-3, interrupt: () => result.status === "interrupted" },
  );
  const status = position < 1 && result.status === "converged" ? "iterations" : result.status;
  return { ...result, state, status, reached: position };
}
