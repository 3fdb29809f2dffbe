import { checkMatrix, checkPlanes, checkSquare, refuse } from "../dense/checks";
import {
  type ComplexMatrix,
  type ComplexVector,
  createComplexMatrix,
  createComplexVector,
  identity,
  type Matrix,
} from "../dense/matrix";
import { asComplex, asReal, type Operand, zerosLike } from "../dense/operand";
import { type Planes, pitchFor, type Resident, workspace } from "../kernels/workspace";
import { estimateReciprocalCondition, singularError } from "./condition";

export interface Factorization<Vector = Float64Array> {
  readonly size: number;
  /** Whether a pivot is zero or an entry is not finite. The solves then throw SINGULAR. */
  readonly singular: boolean;
  solve(b: Vector, out?: Vector): Vector;
  /** Solves Aᵀ x = b, without conjugation. */
  solveTransposed(b: Vector, out?: Vector): Vector;
  /** An estimate of 1 / cond₁(A), made on first use: near 1e-16 the matrix is singular to working precision. */
  reciprocalCondition(): number;
}

export interface LU extends Factorization {
  solveMatrix(b: Matrix): Matrix;
}

export interface ComplexLU extends Factorization<ComplexVector> {
  solveMatrix(b: ComplexMatrix): ComplexMatrix;
}

/** L and U in one square array, followed by the pivots. */
interface Factors {
  readonly n: number;
  readonly pitch: number;
  readonly norm: number;
  readonly singular: boolean;
  readonly stored: Resident;
}

function factor(a: Operand): Factors {
  const n = a.rows;
  const pitch = pitchFor(n);
  const space = workspace(n * (pitch + 9) + 1, a.im !== undefined);
  const matrix = space.putSquare(a, n, pitch);
  space.take(n);
  const norm = space.kernels.factorLU(n, matrix, pitch * 8, matrix + n * pitch * 8, space.take(8 * n + 1));
  return { n, pitch, norm, singular: n > 0 && norm === 0, stored: space.read(matrix, n * (pitch + 1)) };
}

function solve<Out extends Planes>(
  { n, pitch, singular, stored }: Factors,
  b: Planes,
  out: Out,
  isTransposed: boolean,
): Out {
  checkPlanes("The right-hand side", b, n);
  checkPlanes("out", out, n);
  if (singular) throw singularError();
  const space = workspace(stored.re.length + n, stored.im !== undefined);
  const matrix = space.keep(stored);
  const x = space.put(b.re, b.im);
  if (isTransposed) space.kernels.solveLUTransposed(n, matrix, pitch * 8, matrix + n * pitch * 8, x);
  else space.kernels.solveLU(n, matrix, pitch * 8, matrix + n * pitch * 8, x);
  return space.getPlanes(x, out);
}

function solveMatrix({ n, pitch, singular, stored }: Factors, b: Operand): Operand {
  if (b.rows !== n) refuse(`The right-hand side has ${b.rows} rows. Give it ${n}.`);
  if (singular) throw singularError();
  const space = workspace(stored.re.length + b.re.length + 1, stored.im !== undefined);
  const matrix = space.keep(stored);
  const x = space.put(b.re, b.im);
  space.kernels.solveLUMatrix(n, b.columns, matrix, pitch * 8, matrix + n * pitch * 8, x, space.take(1));
  return space.getPlanes(x, zerosLike(stored, n, b.columns));
}

/** A complex matrix is estimated as the real one that acts on (re, im), whose transpose is the adjoint. */
function reciprocalCondition(factors: Factors): number {
  const { n, norm, stored } = factors;
  const inPlace = (x: Float64Array, isAdjoint: boolean): void => {
    const planes = stored.im ? { re: x.subarray(0, n), im: x.subarray(n) } : { re: x };
    if (isAdjoint) for (let i = n; i < x.length; i++) x[i] = -x[i];
    solve(factors, planes, planes, isAdjoint);
    if (isAdjoint) for (let i = n; i < x.length; i++) x[i] = -x[i];
  };
  return estimateReciprocalCondition(
    stored.im ? 2 * n : n,
    norm,
    (x) => inPlace(x, false),
    (x) => inPlace(x, true),
  );
}

/** LU decomposition with partial pivoting. The matrix is left as it is. */
export function factorLU(a: Matrix): LU {
  const factors = factor(checkSquare(a));
  const { n, singular } = factors;
  let condition: number | undefined;
  return {
    size: n,
    singular,
    solve: (b, out = new Float64Array(n)) => solve(factors, { re: b }, { re: out }, false).re,
    solveTransposed: (b, out = new Float64Array(n)) => solve(factors, { re: b }, { re: out }, true).re,
    solveMatrix: (b) => asReal(solveMatrix(factors, checkMatrix(b))),
    reciprocalCondition: () => (condition ??= reciprocalCondition(factors)),
  };
}

export function factorComplexLU(a: ComplexMatrix): ComplexLU {
  const factors = factor(asComplex(checkSquare(a)));
  const { n, singular } = factors;
  let condition: number | undefined;
  return {
    size: n,
    singular,
    solve: (b, out = createComplexVector(n)) => solve(factors, b, out, false),
    solveTransposed: (b, out = createComplexVector(n)) => solve(factors, b, out, true),
    solveMatrix: (b) => asComplex(solveMatrix(factors, checkMatrix(b))),
    reciprocalCondition: () => (condition ??= reciprocalCondition(factors)),
  };
}

export function inverse(a: Matrix): Matrix {
  return factorLU(a).solveMatrix(identity(a.rows));
}

export function inverseComplex(a: ComplexMatrix): ComplexMatrix {
  return factorComplexLU(a).solveMatrix(createComplexMatrix(a.rows, a.rows, identity(a.rows).data));
}
