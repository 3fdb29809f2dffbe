import { BarycolError } from "@barycol/errors";
import { checkFinite, checkMatrix, checkSquare, refuse } from "../dense/checks";
import type { Complex, ComplexMatrix, Matrix } from "../dense/matrix";
import { asComplex, asReal, type Operand, zerosLike } from "../dense/operand";
import { multiplyOperands } from "../dense/product";
import { workspace } from "../kernels/workspace";
import type { ComplexSchur, Schur } from "./schur";

const ZERO: Complex = { re: 0, im: 0 };

function needsComplex({ rows: n, re, im }: Operand): boolean {
  for (let i = 1; i < n; i++) if (re[i * n + i - 1] !== 0) return true;
  return im !== undefined;
}

function substitute(a: Operand, b: Operand, c: Operand, shift: Complex): Operand {
  const m = a.rows;
  const n = b.rows;
  if (c.rows !== m || c.columns !== n) refuse(`The right-hand side is ${c.rows} × ${c.columns}. Make it ${m} × ${n}.`);
  const space = workspace(
    m * m + n * n + m * n + 2 * (m + n),
    c.im !== undefined || needsComplex(a) || needsComplex(b),
  );
  const { kernels } = space;
  const y = space.put(c.re, c.im);
  checkFinite(kernels.largest(m * n, y));
  kernels.solveSylvester(
    m,
    n,
    space.put(a.re, a.im),
    space.put(b.re, b.im),
    y,
    shift.re,
    shift.im,
    space.take(2 * (m + n)),
  );
  if (!Number.isFinite(kernels.largest(m * n, y))) {
    throw new BarycolError(
      "SINGULAR",
      "An eigenvalue of A, one of B and the shift sum to zero, so the Sylvester equation has no unique solution. Change the shift.",
    );
  }
  return space.getPlanes(y, zerosLike(c, m, n));
}

function solve(a: Schur | ComplexSchur, b: Schur | ComplexSchur, c: Operand, shift: Complex): Operand {
  const left = checkSquare(a.q);
  const right = checkSquare(b.q);
  const turned = multiplyOperands(left, c, { transposeA: true, conjugateA: true });
  const y = substitute(
    checkSquare(a.t),
    checkSquare(b.t),
    multiplyOperands(turned, right, { conjugateB: true }),
    shift,
  );
  return multiplyOperands(multiplyOperands(left, y), right, { transposeB: true });
}

/** Solves A X + X Bᵀ + shift X = C from the Schur decompositions of A and B (Bartels & Stewart 1972). */
export function solveSylvester(a: Schur, b: Schur, c: Matrix, shift = 0): Matrix {
  return asReal(solve(a, b, checkMatrix(c), { re: shift, im: 0 }));
}

/** The same with complex data. Bᵀ is not conjugated, and either decomposition may be real. */
export function solveComplexSylvester(
  a: Schur | ComplexSchur,
  b: Schur | ComplexSchur,
  c: ComplexMatrix,
  shift: Complex = ZERO,
): ComplexMatrix {
  return asComplex(solve(a, b, asComplex(checkMatrix(c)), shift));
}

/** The same where A and B are themselves the T of a Schur decomposition: the inner step of a solve in three variables. */
export function solveTriangularSylvester(a: Matrix, b: Matrix, c: Matrix, shift = 0): Matrix {
  return asReal(substitute(checkSquare(a), checkSquare(b), checkMatrix(c), { re: shift, im: 0 }));
}

export function solveComplexTriangularSylvester(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  c: ComplexMatrix,
  shift: Complex = ZERO,
): ComplexMatrix {
  return asComplex(substitute(checkSquare(a), checkSquare(b), asComplex(checkMatrix(c)), shift));
}
