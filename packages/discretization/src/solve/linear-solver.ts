import type { Linearization } from "../system/system";

/** A complex vector, or a real one if `im` is left out. */
export interface SplitVector {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** A linearised operator at one shift, ready for any number of right sides. Its results are new arrays. */
export interface Factorization {
  /** For a real shift. An iteration stops when the error has fallen by about `tolerance`, 1e-10 if left out. */
  readonly solve: (rightSide: Float64Array, tolerance?: number) => Float64Array;
  readonly solveComplex: (re: Float64Array, im: Float64Array, tolerance?: number) => Required<SplitVector>;
  /** Whether the last solve met its tolerance. Direct solves do, unless the matrix is singular. */
  readonly converged: () => boolean;
}

/** A linearised operator that has been prepared once, so that each further shift is cheap. */
export interface ShiftedSolver {
  /** In a few words, for people. */
  readonly method: string;
  /** Whether solves need no iteration. */
  readonly direct: boolean;
  /** J0 + σ J1 + σ² J2 + … at σ = re + i im. */
  readonly factor: (re?: number, im?: number) => Factorization;
}

export interface SolverOptions {
  /** A solver for a nearby operator on the same system, whose decompositions are kept where they still serve. */
  readonly previous?: ShiftedSolver;
  /** The largest system that the automatic solver factors as a dense matrix from the start. */
  readonly denseUpTo?: number;
  /** The magnitude of each unknown and then of each scalar, by which an iteration weighs their errors. */
  readonly scales?: readonly number[];
  /** Called in each iteration. If it returns true, the iteration stops where it is. */
  readonly interrupt?: () => boolean;
}

export type LinearSolver = (linearization: Linearization, options?: SolverOptions) => ShiftedSolver;

/** The eigenvectors of the separable part of J0 in one unknown's equation, under that unknown's conditions. */
export interface Eigenbasis {
  /** The number of modes. */
  readonly size: number;
  readonly eigenvalues: SplitVector;
  /** Whether J0 holds nothing else in that equation and its conditions. */
  readonly exact: boolean;
  /** The modes of a grid function, which is read only in the rows of the equation. `room`, if given, may be used for their real parts. */
  readonly toModes: (values: Float64Array, room?: Float64Array) => SplitVector;
  /** The grid function with these modes, whose linearised conditions equal `data` in their rows, or zero. It may be `room`. */
  readonly fromModes: (modes: SplitVector, data?: Float64Array, room?: Float64Array) => Float64Array;
}
