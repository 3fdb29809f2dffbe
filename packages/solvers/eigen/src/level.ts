import type { Field, Patch } from "@barycol/solution";

/** The matrices of A₀ + μ A₁ + μ² A₂ + … on one grid, about one shift. Results are new arrays. */
export interface Pencil {
  /** A₀⁻¹ times a vector. It holds NaN if the shift is an eigenvalue. */
  readonly solve: (rightSide: Float64Array) => Float64Array;
  readonly apply: (power: number, state: Float64Array) => Float64Array;
}

/** An eigenproblem on one grid. */
export interface Level<Grid> {
  readonly grid: Grid;
  /** The length of a state. */
  readonly size: number;
  readonly points: Readonly<Record<string, number>>;
  readonly method: string;
  /** About the shift `near` + offset. */
  readonly pencil: (offset: number) => Pencil;
  /** i times a state, if the unknowns are split. */
  readonly turn: (state: Float64Array) => Float64Array;
  readonly transfer: (state: Float64Array, from: Grid) => Float64Array;
  /** The relative size of the finest detail in a mode, or 0 if the grid cannot tell. */
  readonly tail: (states: readonly Float64Array[]) => number;
  readonly patch: (state: Float64Array) => Patch;
  readonly field: (patch: Patch) => Field;
}

/** The next grid of a refinement. */
export interface Rung<Grid> {
  readonly level: Level<Grid>;
  /** Whether it is finer than the last one everywhere, so that their difference measures the error. */
  readonly checks: boolean;
  /** Whether the data have a feature that it does not see. */
  readonly blind?: boolean;
}

/** Ever finer grids. After each it is given the modes that were found there, each as one or two states. */
export type Ladder<Grid> = Generator<Rung<Grid>, void, readonly (readonly Float64Array[])[]>;

/** i times a state in which real and imaginary parts alternate in runs. `runs` gives the length of each pair's parts. */
export function turnRuns(state: Float64Array, runs: readonly number[]): Float64Array {
  const turned = new Float64Array(state.length);
  for (let at = 0, k = 0; at < state.length; k++) {
    const length = runs[k % runs.length];
    for (const end = at + length; at < end; at++) {
      turned[at] = -state[at + length];
      turned[at + length] = state[at];
    }
    at += length;
  }
  return turned;
}
