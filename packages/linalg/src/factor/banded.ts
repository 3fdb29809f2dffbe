import { checkCount, checkLength } from "../dense/checks";
import { allocate, workspace } from "../kernels/workspace";
import { estimateReciprocalCondition, singularError } from "./condition";
import type { Factorization } from "./lu";

/** A square matrix whose row i holds columns i − lower to i + upper. Places outside the matrix are ignored. */
export interface BandedMatrix {
  readonly size: number;
  readonly lower: number;
  readonly upper: number;
  readonly data: Float64Array;
}

function storedLength(size: number, lower: number, upper: number): number {
  checkCount("The size", size);
  checkCount("The lower bandwidth", lower);
  checkCount("The upper bandwidth", upper);
  return size * (lower + upper + 1);
}

export function createBanded(size: number, lower: number, upper: number): BandedMatrix {
  return { size, lower, upper, data: allocate(storedLength(size, lower, upper)) };
}

/** Where an entry within the band lies in `data`. The entries of a row are neighbours. */
export function bandIndex({ lower, upper }: BandedMatrix, row: number, column: number): number {
  return row * (lower + upper) + lower + column;
}

/** Banded LU decomposition with partial pivoting, in time linear in the size. */
export function factorBanded({ size, lower, upper, data }: BandedMatrix): Factorization {
  checkLength("The data of the banded matrix", data, storedLength(size, lower, upper));
  const length = data.length + size * lower;
  const start = workspace(data.length + length + size);
  const place = start.take(length + size);
  const norm = start.kernels.factorBanded(size, lower, upper, start.put(data), place, place + length * 8);
  const stored = start.read(place, length + size);
  const singular = size > 0 && norm === 0;

  const solver =
    (kernel: "solveBanded" | "solveBandedTransposed") =>
    (b: Float64Array, out: Float64Array = allocate(size)): Float64Array => {
      checkLength("The right-hand side", b, size);
      checkLength("out", out, size);
      if (singular) throw singularError();
      const space = workspace(length + 2 * size);
      const factors = space.keep(stored);
      const x = space.put(b);
      space.kernels[kernel](size, lower, upper, factors, factors + length * 8, x);
      return space.get(x, out);
    };
  const solve = solver("solveBanded");
  const solveTransposed = solver("solveBandedTransposed");
  let condition: number | undefined;
  const reciprocalCondition = (): number =>
    (condition ??= estimateReciprocalCondition(
      size,
      norm,
      (x) => solve(x, x),
      (x) => solveTransposed(x, x),
    ));
  return { size, singular, solve, solveTransposed, reciprocalCondition };
}
