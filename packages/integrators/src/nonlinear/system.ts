/** Applies an inverse Jacobian and returns a new array. An iterative solver may stop at the relative `tolerance`. */
export type InverseJacobian = (rightSide: Float64Array, tolerance: number) => Float64Array;

export type Norm = (vector: Float64Array) => number;

/** Equations F(x) = 0 on plain vectors. */
export interface NonlinearSystem {
  /** A new array. It may hold NaN where the state leaves a function's domain. */
  readonly residual: (state: Float64Array) => Float64Array;
  /** Undefined if the Jacobian is singular or not finite. */
  readonly factor: (state: Float64Array) => InverseJacobian | undefined;
  /** The same for a weighted sum of the Jacobians at several states. Only the partial linearisation needs it. */
  readonly factorMean?: (states: readonly Float64Array[], weights: Float64Array) => InverseJacobian | undefined;
  /** The relative size of corrections while `step` is being tried from `state`. By default, `blockNorm` of one block. */
  readonly norm?: (state: Float64Array, step: Float64Array) => Norm;
}

export interface IterationOptions {
  /** The relative size of correction at which to stop: 1e-12 by default. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
  /** An inverse from a nearby state, used for as long as it contracts quickly. */
  readonly inverse?: InverseJacobian;
  /** A factorisation is kept while each correction is at most this fraction of the last: 0.02 by default, 0 for never. */
  readonly reuse?: number;
  /** The smallest fraction of a step that is tried: 1e-8 by default, and 1 for Newton without damping. */
  readonly minDamping?: number;
  /** Called before each iteration. If it returns true, the iteration ends as `interrupted`. */
  readonly interrupt?: (iteration: number, correction: number) => boolean;
}

export interface IterationResult {
  /** The last accepted iterate, which is finite if the start was. */
  readonly state: Float64Array;
  readonly status: "converged" | "no-descent" | "singular" | "not-finite" | "iterations" | "interrupted";
  /** The size of the last correction. Rounding may hold it above the tolerance, so add it to an error estimate. */
  readonly correction: number;
  readonly iterations: number;
  readonly inverse?: InverseJacobian;
}

export type NonlinearIteration = (
  system: NonlinearSystem,
  start: Float64Array,
  options?: IterationOptions,
) => IterationResult;
