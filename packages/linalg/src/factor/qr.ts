import { checkCount, checkFinite, checkMatrix, checkPlanes, refuse } from "../dense/checks";
import { type ComplexMatrix, type ComplexVector, createComplexVector, type Matrix } from "../dense/matrix";
import { asComplex, asReal, type Operand, zerosLike } from "../dense/operand";
import { type Planes, REFLECTION_BLOCK, workspace } from "../kernels/workspace";
import { singularError } from "./condition";

export interface QROptions {
  /** Takes the longest remaining column at each step, which reveals the rank. */
  readonly pivot?: boolean;
  /** With pivoting, the rank ends where the diagonal of R falls to this part of its first entry. */
  readonly tolerance?: number;
}

/** A P = Q R, by Householder reflections. */
export interface QR<Vector = Float64Array, Factor = Matrix> {
  /** Without pivoting, the number of columns before the first zero on the diagonal of R. */
  readonly rank: number;
  /** Column k of Q R is column `permutation[k]` of A. */
  readonly permutation: Int32Array;
  /** Minimises ‖A x − b‖. Unknowns past the rank are 0; without pivoting, a short rank throws SINGULAR. */
  solve(b: Vector, out?: Vector): Vector;
  /** The first columns of Q: by default as many as R has rows, and at most as many as A has. */
  q(columns?: number): Factor;
  r(): Factor;
}

/** `stored` holds the columns, then the diagonal of R, the reflections' factors and the column order. */
function upperFactor(stored: Planes, m: number, n: number): Operand {
  const r = zerosLike(stored, Math.min(m, n), n);
  const fill = (from: Float64Array, to: Float64Array): void => {
    for (let i = 0; i < r.rows; i++) {
      to[i * n + i] = from[m * n + i];
      for (let j = i + 1; j < n; j++) to[i * n + j] = from[j * m + i];
    }
  };
  fill(stored.re, r.re);
  if (stored.im && r.im) fill(stored.im, r.im);
  return r;
}

function factorOperand(a: Operand, options: QROptions): QR<Planes, Operand> {
  const { rows: m, columns: n } = a;
  const { pivot = false, tolerance = Number.EPSILON * Math.sqrt(Math.max(m, n)) } = options;
  const isComplex = a.im !== undefined;
  const length = (m + 3) * n;
  const room = REFLECTION_BLOCK * (2 * m + n);
  const start = workspace(2 * length + room, isComplex);
  const source = start.put(a.re, a.im);
  checkFinite(start.kernels.largest(m * n, source));
  const place = start.zeros(length);
  start.kernels.transpose(m, n, source, n * 8, place, m * 8);
  start.kernels.factorQR(m, n, place, place + m * n * 8, pivot ? start.take(2 * n) : 0, start.take(room));
  const stored = start.read(place, length);

  const diagonal = (k: number): number => Math.hypot(stored.re[m * n + k], stored.im?.[m * n + k] ?? 0);
  const floor = pivot ? tolerance * diagonal(0) : 0;
  let rank = 0;
  while (rank < Math.min(m, n) && diagonal(rank) > floor) rank++;
  return {
    rank,
    permutation: new Int32Array(stored.re.subarray((m + 2) * n)),
    solve(b: Planes, out: Planes = zerosLike(stored, n, 1)): Planes {
      checkPlanes("The right-hand side", b, m);
      checkPlanes("out", out, n);
      if (!pivot && rank < Math.min(m, n)) throw singularError();
      const space = workspace(length + m + n, isComplex);
      const factors = space.keep(stored);
      const x = space.take(n);
      space.kernels.solveQR(m, n, rank, factors, factors + m * n * 8, space.put(b.re, b.im), x);
      return space.getPlanes(x, out);
    },
    q(columns: number = Math.min(m, n)): Operand {
      checkCount("The number of columns", columns);
      if (columns > m) refuse(`Q has ${m} columns, so ${columns} cannot be formed. Ask for fewer.`);
      const space = workspace(length + 2 * m * columns, isComplex);
      const factors = space.keep(stored);
      const transposed = space.take(m * columns);
      const q = space.take(m * columns);
      space.kernels.formQ(m, n, columns, factors, factors + m * n * 8, transposed);
      space.kernels.transpose(columns, m, transposed, m * 8, q, columns * 8);
      return space.getPlanes(q, zerosLike(stored, m, columns));
    },
    r: () => upperFactor(stored, m, n),
  };
}

export function factorQR(a: Matrix, options: QROptions = {}): QR {
  const qr = factorOperand(checkMatrix(a), options);
  return {
    ...qr,
    solve: (b, out) => qr.solve({ re: b }, out && { re: out }).re,
    q: (columns) => asReal(qr.q(columns)),
    r: () => asReal(qr.r()),
  };
}

export function factorComplexQR(a: ComplexMatrix, options: QROptions = {}): QR<ComplexVector, ComplexMatrix> {
  const qr = factorOperand(asComplex(checkMatrix(a)), options);
  return {
    ...qr,
    solve(b: ComplexVector, out: ComplexVector = createComplexVector(a.columns)): ComplexVector {
      qr.solve(b, out);
      return out;
    },
    q: (columns) => asComplex(qr.q(columns)),
    r: () => asComplex(qr.r()),
  };
}

/** The x that minimises ‖A x − b‖. For several right-hand sides use `factorQR`. */
export function leastSquares(a: Matrix, b: Float64Array, options?: QROptions): Float64Array {
  return factorQR(a, options).solve(b);
}

export function leastSquaresComplex(a: ComplexMatrix, b: ComplexVector, options?: QROptions): ComplexVector {
  return factorComplexQR(a, options).solve(b);
}
