import { BarycolError } from "@barycol/errors";
import type { ComplexVector } from "@barycol/linalg";

/** J0 + σ J1 + σ² J2 + … at one σ, where Jk is the derivative of the residual by the kth time derivative. */
export interface ShiftedFactors {
  /** An iterative solver may stop once the error has fallen by `tolerance`. One that fails throws `SINGULAR`. */
  readonly solve: (rightSide: Float64Array, tolerance?: number) => Float64Array;
  readonly solveComplex: (re: Float64Array, im: Float64Array, tolerance?: number) => ComplexVector;
}

export interface ShiftedJacobian {
  readonly factor: (re: number, im: number) => ShiftedFactors;
}

/** F(t, u, u′, u″, …) = 0, of any order. Rows without a time derivative are constraints. */
export interface ImplicitSystem {
  readonly size: number;
  /** The highest time derivative of each unknown. A state is these unknowns, of equal length, one after another. */
  readonly orders: readonly number[];
  /** `levels` holds u, u′, u″, … up to the highest order. */
  readonly residual: (time: number, levels: readonly Float64Array[], out: Float64Array) => void;
  /** It may give a nearby Jacobian that is cheaper, unless `isExact`, which a method that does not iterate needs. */
  readonly linearize: (time: number, levels: readonly Float64Array[], isExact?: boolean) => ShiftedJacobian;
  /** Whether the Jacobian is the same at every instant and state. */
  readonly constantJacobian?: boolean;
  /** Entries of the state that constraints decide, so that their starting values are only guesses. */
  readonly constrained?: ArrayLike<number>;
  /**
   * Unknowns that no constraint holds, yet only a constraint's derivatives decide: a pressure, or a Lagrange multiplier.
   * They are less accurate than the rest, the more so the shorter the step, so they have little say in its length.
   */
  readonly multipliers?: readonly number[];
  /** Unknowns that are decided only up to a constant. They keep the mean that they start with. */
  readonly floating?: readonly number[];
}

/** The result of some solves, or undefined if their matrix is singular. */
export function unlessSingular<Result>(solves: () => Result): Result | undefined {
  try {
    return solves();
  } catch (error) {
    if (error instanceof BarycolError && (error.code === "SINGULAR" || error.code === "NOT_FINITE")) return undefined;
    throw error;
  }
}
