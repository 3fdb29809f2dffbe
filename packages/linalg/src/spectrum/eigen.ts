import { checkSquare } from "../dense/checks";
import { type ComplexMatrix, type ComplexVector, createComplexMatrix, type Matrix } from "../dense/matrix";
import { asComplex, type Operand } from "../dense/operand";
import { balance } from "./balance";
import { type Reduction, reduce } from "./schur";

export interface EigenOptions {
  readonly vectors?: boolean;
  /** Whether rows and columns are first scaled to like size. They are by default. */
  readonly balance?: boolean;
}

export interface Eigenvalues {
  /** In no particular order. For a real matrix, conjugates are neighbours, with the upper one first. */
  readonly values: ComplexVector;
  /** Whether every eigenvalue is real. A real matrix then has real vectors too. */
  readonly isReal: boolean;
  /** The right eigenvectors, as columns of unit length. */
  readonly vectors?: ComplexMatrix;
}

export interface Eigensystem extends Eigenvalues {
  readonly vectors: ComplexMatrix;
}

const GROUP = 64;

/** Q X, where the rows of `spare` will hold the eigenvectors X of T. */
function complexVectors({ space, t, z, stride, spare }: Reduction, n: number): ComplexMatrix {
  const { kernels, gap } = space;
  kernels.schurVectors(n, t, spare, space.take(2 * n));
  kernels.clear(n * n, t);
  for (const [sign, q, x, y] of [
    [1, 0, 0, 0],
    [-1, gap, gap, 0],
    [1, 0, gap, gap],
    [1, gap, 0, gap],
  ]) {
    kernels.multiplyPlanes(n, n, n, sign, z + q, 8, stride, spare + x, 8, n * 8, t + y, n * 8);
  }
  return space.getPlanes(t, createComplexMatrix(n, n));
}

/** A conjugate pair travels as a real part and an imaginary part, so one real product serves all the vectors. */
function realVectors({ space, values, t, z, stride, spare }: Reduction, n: number, isReal: boolean): ComplexMatrix {
  const { kernels, heap } = space;
  const { gap } = space.useComplex(!isReal);
  if (!isReal) heap.fill(0, (t + gap) / 8, (t + gap) / 8 + n * n);
  kernels.schurVectors(n, t, spare, space.take(2 * n));
  space.useComplex(false);
  const upper = [...values.im.keys()].filter((k) => values.im[k] > 0);
  for (const k of upper) kernels.copy(n, spare + gap + k * n * 8, spare + (k + 1) * n * 8);
  kernels.clear(n * n, t);
  // Vector k ends at entry k + 1, so a group of them needs only the first columns of Q.
  for (let k = 0; k < n; k += GROUP) {
    const depth = Math.min(n, k + GROUP + 1);
    kernels.multiplyPlanes(
      n,
      Math.min(GROUP, n - k),
      depth,
      1,
      z,
      8,
      stride,
      spare + k * n * 8,
      8,
      n * 8,
      t + k * 8,
      n * 8,
    );
  }
  const vectors = createComplexMatrix(n, n, space.read(t, n * n).re);
  const { re, im } = vectors;
  for (let row = 0; row < n * n; row += n) {
    for (const k of upper) {
      im[row + k] = re[row + k + 1];
      im[row + k + 1] = -re[row + k + 1];
      re[row + k + 1] = re[row + k];
    }
  }
  return vectors;
}

/** Undoes the balancing and gives each column unit length. */
function rescale({ rows: n, re, im }: ComplexMatrix, scales?: Float64Array): void {
  const lengths = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    const scale = scales?.[i] ?? 1;
    for (let j = 0, p = i * n; j < n; j++, p++) {
      re[p] *= scale;
      im[p] *= scale;
      lengths[j] += re[p] * re[p] + im[p] * im[p];
    }
  }
  for (let j = 0; j < n; j++) lengths[j] = 1 / Math.sqrt(lengths[j]);
  for (let i = 0; i < n; i++) {
    for (let j = 0, p = i * n; j < n; j++, p++) {
      re[p] *= lengths[j];
      im[p] *= lengths[j];
    }
  }
}

function decompose(a: Operand, options: EigenOptions): Eigenvalues {
  const n = a.rows;
  const scaled = options.balance === false ? undefined : balance(a);
  const reduction = reduce(scaled?.balanced ?? a, options.vectors === true, 2 * n);
  const { values } = reduction;
  const isReal = values.im.every((part) => part === 0);
  if (!options.vectors) return { values, isReal };
  const vectors = a.im ? complexVectors(reduction, n) : realVectors(reduction, n, isReal);
  rescale(vectors, scaled?.scales);
  return { values, isReal, vectors };
}

/** The eigenvalues of a real matrix, and on request its eigenvectors. */
export function eigen(a: Matrix, options: EigenOptions & { vectors: true }): Eigensystem;
export function eigen(a: Matrix, options?: EigenOptions): Eigenvalues;
export function eigen(a: Matrix, options: EigenOptions = {}): Eigenvalues {
  return decompose(checkSquare(a), options);
}

export function eigenComplex(a: ComplexMatrix, options: EigenOptions & { vectors: true }): Eigensystem;
export function eigenComplex(a: ComplexMatrix, options?: EigenOptions): Eigenvalues;
export function eigenComplex(a: ComplexMatrix, options: EigenOptions = {}): Eigenvalues {
  return decompose(asComplex(checkSquare(a)), options);
}
