import { axpy, dot } from "@barycol/linalg";

/** What is left of a vector after orthogonalisation is the error of an inexact solve if it is this much shorter. */
const DEPENDENT = 1e-7;

/**
 * Up to `most` orthonormal vectors that span the Krylov space of `first`. Each is given to `advance` once, in order.
 * `first` and the images are overwritten. `isSound` is false if the basis ends at a vector that is not finite.
 */
export function krylovBasis(
  first: Float64Array,
  most: number,
  advance: (vector: Float64Array) => Float64Array,
  inner: (a: Float64Array, b: Float64Array) => number = dot,
): { basis: Float64Array[]; isSound: boolean } {
  const basis: Float64Array[] = [];
  for (let next = first; basis.length < most; next = advance(basis[basis.length - 1])) {
    const length = Math.sqrt(inner(next, next));
    for (const vector of [...basis, ...basis]) axpy(-inner(vector, next), vector, next);
    const rest = Math.sqrt(inner(next, next));
    if (!(rest > DEPENDENT * length)) return { basis, isSound: Number.isFinite(rest) };
    basis.push(next.map((value) => value / rest));
  }
  return { basis, isSound: true };
}
