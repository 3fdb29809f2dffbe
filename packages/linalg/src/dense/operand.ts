import { allocate, type Planes } from "../kernels/workspace";
import type { ComplexMatrix, ComplexVector, Matrix } from "./matrix";

/** A real or complex matrix in the one form that the routines share. */
export interface Operand extends Planes {
  readonly rows: number;
  readonly columns: number;
}

export function asReal({ rows, columns, re }: Operand): Matrix {
  return { rows, columns, data: re };
}

function asComplexVector({ re, im }: Planes): ComplexVector {
  return { re, im: im ?? allocate(re.length) };
}

export function asComplex(a: Operand): ComplexMatrix {
  return { rows: a.rows, columns: a.columns, ...asComplexVector(a) };
}

/** Zeros of the same field as `model`. */
export function zerosLike(model: Planes, rows: number, columns: number): Operand {
  return { rows, columns, re: allocate(rows * columns), im: model.im && allocate(rows * columns) };
}
