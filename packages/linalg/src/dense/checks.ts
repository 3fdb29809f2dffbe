import { BarycolError } from "@barycol/errors";
import type { Planes } from "../kernels/workspace";
import type { ComplexMatrix, Matrix } from "./matrix";
import type { Operand } from "./operand";

export function refuse(message: string): never {
  throw new BarycolError("INVALID_ARGUMENT", message);
}

export function checkCount(name: string, value: number, least = 0): void {
  if (!Number.isInteger(value) || value < least) refuse(`${name} is ${value}. Give a whole number, at least ${least}.`);
}

export function checkLength(name: string, values: ArrayLike<number> | undefined, length: number): void {
  if (values?.length !== length) refuse(`${name} has ${values?.length ?? "no"} entries. Give it ${length}.`);
}

export function checkPlanes(name: string, { re, im }: Planes, length: number): void {
  checkLength(name, re, length);
  if (im) checkLength(name, im, length);
}

export function checkMatrix(a: Matrix | ComplexMatrix | Operand): Operand {
  const { rows, columns } = a;
  const { re, im } = "data" in a ? { re: a.data, im: undefined } : a;
  if (!ArrayBuffer.isView(re)) refuse("The matrix does not hold a Float64Array. Convert it with matrixFrom.");
  checkCount("The number of rows", rows);
  checkCount("The number of columns", columns);
  const operand = { rows, columns, re, im };
  checkPlanes("The data of the matrix", operand, rows * columns);
  return operand;
}

export function checkSquare(a: Matrix | ComplexMatrix): Operand {
  if (a.rows !== a.columns) refuse(`The matrix is ${a.rows} × ${a.columns}. Give a square one.`);
  return checkMatrix(a);
}

/** Checks the largest entry of a matrix, which is NaN if any entry is. */
export function checkFinite(largest: number): void {
  if (Number.isFinite(largest)) return;
  throw new BarycolError("NOT_FINITE", "The matrix holds NaN or an infinity. Check the values that it was built from.");
}

export function checkConverged(hasConverged: boolean, what: string): void {
  if (hasConverged) return;
  throw new BarycolError("NO_CONVERGENCE", `The iteration for ${what} did not converge. Scale the matrix more evenly.`);
}

/** A row-major tensor seen as outer × length × inner, around one axis. */
export function splitShape(shape: readonly number[], axis: number, length: number): { outer: number; inner: number } {
  if (shape[axis] !== length) {
    refuse(`Axis ${axis} of the shape [${shape.join(", ")}] does not have ${length} entries. Name an axis that does.`);
  }
  let outer = 1;
  let inner = 1;
  for (let k = 0; k < shape.length; k++) {
    checkCount("An entry of the shape", shape[k]);
    if (k < axis) outer *= shape[k];
    if (k > axis) inner *= shape[k];
  }
  return { outer, inner };
}
