import { checkConverged, checkFinite, checkSquare } from "../dense/checks";
import type { ComplexMatrix, ComplexVector, Matrix } from "../dense/matrix";
import { asComplex, asReal, type Operand, zerosLike } from "../dense/operand";
import { pitchFor, REFLECTION_BLOCK, type Workspace, workspace } from "../kernels/workspace";

/** A = Q T Qᴴ with Q unitary and T upper triangular. A real T has a 2 × 2 block for each conjugate pair. */
export interface Schur<Factor = Matrix> {
  readonly q: Factor;
  readonly t: Factor;
  /** The eigenvalues, in the order of the diagonal. */
  readonly values: ComplexVector;
}

export type ComplexSchur = Schur<ComplexMatrix>;

/** A Schur decomposition that is still in the workspace. */
export interface Reduction {
  readonly space: Workspace;
  readonly values: ComplexVector;
  /** T / unit, without padding. */
  readonly t: number;
  readonly unit: number;
  /** Qᵀ, with rows `stride` bytes apart. */
  readonly z: number;
  readonly stride: number;
  /** Free space for n × n entries. */
  readonly spare: number;
}

/** Divides by a power of two, which is exact, so that the largest entry is near 1. Returns that power. */
function normalize({ kernels }: Workspace, pointer: number, length: number): number {
  const largest = kernels.largest(length, pointer);
  checkFinite(largest);
  const unit = largest === 0 ? 1 : 2 ** Math.max(-1000, Math.min(1000, Math.round(Math.log2(largest))));
  kernels.scale(length, 1 / unit, 0, pointer);
  return unit;
}

/** The first stage, after which `t` is a Hessenberg matrix with rows `stride` bytes apart. */
export function toHessenberg(a: Operand, needsFactors: boolean, extra: number): Omit<Reduction, "values"> {
  const n = a.rows;
  const pitch = pitchFor(8 * Math.ceil(n / 8));
  const stride = pitch * 8;
  const space = workspace(n * (2 * pitch + n + 4 * REFLECTION_BLOCK) + extra, a.im !== undefined);
  const t = space.putSquare(a, n, pitch);
  const unit = normalize(space, t, n * pitch);
  const z = needsFactors ? space.take(n * pitch) : 0;
  const spare = space.take(n * (n + 4 * REFLECTION_BLOCK));
  space.kernels.reduceToHessenberg(n, t, stride, z, spare);
  return { space, t, unit, z, stride, spare };
}

/** Without `needsFactors`, only the values are meaningful. Room is left for `extra` more entries. */
export function reduce(a: Operand, needsFactors: boolean, extra = 0): Reduction {
  const n = a.rows;
  const { space, t, unit, z, stride, spare } = toHessenberg(a, needsFactors, 2 * n + extra);
  const { kernels, heap } = space;
  const found = space.zeros(2 * n);
  const hasConverged = a.im
    ? kernels.iterateComplex(n, t, stride, z, found)
    : kernels.iterateReal(n, t, stride, z, found, spare);
  checkConverged(hasConverged, "the eigenvalues");
  kernels.scale(2 * n, unit, 0, found);
  for (let i = 1; i < n && stride > n * 8; i++) kernels.copy(n, t + i * stride, t + i * n * 8);
  const first = found / 8;
  const values = { re: heap.slice(first, first + n), im: heap.slice(first + n, first + 2 * n) };
  return { space, values, t, unit, z, stride, spare };
}

function decompose(a: Operand): Schur<Operand> {
  const n = a.rows;
  const { space, values, t, unit, z, stride, spare } = reduce(a, true);
  space.kernels.scale(n * n, unit, 0, t);
  space.kernels.transpose(n, n, z, stride, spare, n * 8);
  return { q: space.getPlanes(spare, zerosLike(a, n, n)), t: space.getPlanes(t, zerosLike(a, n, n)), values };
}

export function schur(a: Matrix): Schur {
  const { q, t, values } = decompose(checkSquare(a));
  return { q: asReal(q), t: asReal(t), values };
}

export function complexSchur(a: Matrix | ComplexMatrix): ComplexSchur {
  const { q, t, values } = decompose(asComplex(checkSquare(a)));
  return { q: asComplex(q), t: asComplex(t), values };
}
