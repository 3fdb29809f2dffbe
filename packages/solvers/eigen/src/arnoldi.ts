import { scatter } from "@barycol/discretization";
import {
  axpy,
  type Complex,
  createComplexMatrix,
  createMatrix,
  dot,
  eigen,
  eigenComplex,
  norm2,
} from "@barycol/linalg";

export interface Operator {
  readonly size: number;
  readonly apply: (vector: Float64Array) => Float64Array;
  /** Multiplication by i, for a complex operator that is held in real vectors. */
  readonly turn?: (vector: Float64Array) => Float64Array;
}

export interface RitzPair {
  readonly value: Complex;
  /** ‖T x − θ x‖ / ‖θ x‖ */
  readonly residual: number;
  /** The vector itself for a complex operator; its real and imaginary parts for a real one. */
  readonly vector: () => Float64Array[];
}

export interface Krylov {
  /** Grows the space to this dimension, or until it is invariant. False if the operator gave something not finite. */
  readonly extend: (dimension: number) => boolean;
  readonly dimension: () => number;
  readonly isInvariant: () => boolean;
  readonly pairs: () => RitzPair[];
}

/** What is left of a vector after orthogonalisation is rounding if it is this much shorter. */
const DEPENDENT = 1e-14;

/**
 * Ruhe's (1979) band Arnoldi process. One starting vector can find an eigenvalue only once, so `band` of them are
 * carried along, and an eigenvalue is found up to that many times.
 */
export function createKrylov({ size, apply, turn }: Operator, band: number): Krylov {
  const basis: Float64Array[] = [];
  const turned: Float64Array[] = [];
  const columns: { re: number[]; im: number[] }[] = [];
  let isSound = true;

  function append(vector: Float64Array): { re: number[]; im: number[] } {
    const column = { re: basis.map(() => 0), im: basis.map(() => 0) };
    const length = norm2(vector);
    isSound &&= Number.isFinite(length);
    for (let pass = 0; pass < 2; pass++) {
      for (const [part, vectors] of [
        [column.re, basis],
        [column.im, turned],
      ] as const) {
        for (let j = 0; j < vectors.length; j++) {
          const share = dot(vectors[j], vector);
          part[j] += share;
          axpy(-share, vectors[j], vector);
        }
      }
    }
    const rest = norm2(vector);
    if (!(rest > DEPENDENT * length)) return column;
    for (let i = 0; i < size; i++) vector[i] /= rest;
    basis.push(vector);
    if (turn) turned.push(turn(vector));
    column.re.push(rest);
    column.im.push(0);
    return column;
  }

  // Two applications take out the parts that belong to infinite eigenvalues (Meerbergen & Spence 1997).
  const starts = Array.from({ length: band }, (_, k) =>
    apply(new Float64Array(size).map((_, i) => scatter(k * size + i))),
  );
  for (const start of starts) append(start);
  const smoothed = basis.splice(0).map(apply);
  turned.length = 0;
  for (const start of smoothed) append(start);

  function pairs(): RitzPair[] {
    const m = columns.length;
    if (m === 0) return [];
    const h = createComplexMatrix(m, m);
    for (const [j, { re, im }] of columns.entries()) {
      for (let i = 0; i < Math.min(m, re.length); i++) [h.re[i * m + j], h.im[i * m + j]] = [re[i], im[i]];
    }
    const options = { vectors: true, balance: false } as const;
    const { values, vectors } = turn ? eigenComplex(h, options) : eigen(createMatrix(m, m, h.re), options);
    return Array.from({ length: m }, (_, k) => {
      const value = { re: values.re[k], im: values.im[k] };
      let [squares, length] = [0, 0];
      for (let j = 0; j < m; j++) length += vectors.re[j * m + k] ** 2 + vectors.im[j * m + k] ** 2;
      for (let i = m; i < basis.length; i++) {
        let [a, b] = [0, 0];
        for (let j = m - 1; j >= 0 && i < columns[j].re.length; j--) {
          a += columns[j].re[i] * vectors.re[j * m + k] - columns[j].im[i] * vectors.im[j * m + k];
          b += columns[j].re[i] * vectors.im[j * m + k] + columns[j].im[i] * vectors.re[j * m + k];
        }
        squares += a * a + b * b;
      }
      const vector = (): Float64Array[] => {
        const parts = turn ? [new Float64Array(size)] : [new Float64Array(size), new Float64Array(size)];
        for (let j = 0; j < m; j++) {
          axpy(vectors.re[j * m + k], basis[j], parts[0]);
          axpy(vectors.im[j * m + k], turn ? turned[j] : basis[j], parts[parts.length - 1]);
        }
        return parts;
      };
      return { value, residual: Math.sqrt(squares / length) / Math.hypot(value.re, value.im), vector };
    });
  }

  return {
    extend(dimension) {
      while (isSound && columns.length < Math.min(dimension, basis.length))
        columns.push(append(apply(basis[columns.length])));
      return isSound;
    },
    dimension: () => columns.length,
    isInvariant: () => columns.length === basis.length,
    pairs,
  };
}
