import { createMatrix, factorLU, identity, type Matrix, multiply } from "@barycol/linalg";

/** A linear condition along one axis, which takes the place of the equation at one point. */
export interface AxisCondition {
  readonly point: number;
  readonly weights: Float64Array;
}

/** The conditions C u = g solved for the values that they take: u[taken] = extension u[inner] + lift g. */
export interface Elimination {
  readonly count: number;
  readonly inner: Int32Array;
  readonly taken: Int32Array;
  readonly extension: Matrix;
  readonly lift: Matrix;
  /** Whether the extension vanishes, as it does for Dirichlet conditions. */
  readonly isPlain: boolean;
}

/** An operator on the inner points: A u = matrix u[inner] + coupling g. */
export interface ReducedOperator {
  readonly matrix: Matrix;
  readonly coupling: Matrix;
}

function submatrix({ columns: pitch, data }: Matrix, rows: Int32Array, columns: Int32Array): Matrix {
  const part = createMatrix(rows.length, columns.length);
  for (let i = 0, p = 0; i < rows.length; i++) {
    const start = rows[i] * pitch;
    for (let j = 0; j < columns.length; j++) part.data[p++] = data[start + columns[j]];
  }
  return part;
}

/** Undefined if the conditions do not determine the values at their points. */
export function eliminate(count: number, conditions: readonly AxisCondition[]): Elimination | undefined {
  const sorted = [...conditions].sort((a, b) => a.point - b.point);
  const taken = Int32Array.from(sorted, ({ point }) => point);
  const inner = Int32Array.from({ length: count }, (_, i) => i).filter((i) => !taken.includes(i));
  const rows = createMatrix(taken.length, count);
  if (taken.length === 0) return { count, inner, taken, extension: rows, lift: identity(0), isPlain: true };
  const scaling = identity(taken.length);
  sorted.forEach(({ weights }, b) => {
    const scale = 1 / (weights.reduce((largest, weight) => Math.max(largest, Math.abs(weight)), 0) || 1);
    for (let j = 0; j < count; j++) rows.data[b * count + j] = scale * weights[j];
    scaling.data[b * (taken.length + 1)] = scale;
  });
  const all = taken.map((_, b) => b);
  const lu = factorLU(submatrix(rows, all, taken));
  if (lu.singular || lu.reciprocalCondition() < 1e-13 || inner.length === 0) return undefined;
  const extension = lu.solveMatrix(submatrix(rows, all, inner));
  for (let p = 0; p < extension.data.length; p++) extension.data[p] = -extension.data[p];
  return {
    count,
    inner,
    taken,
    extension,
    lift: lu.solveMatrix(scaling),
    isPlain: extension.data.every((entry) => entry === 0),
  };
}

export function reduceOperator(full: Matrix, { inner, taken, extension, lift, isPlain }: Elimination): ReducedOperator {
  const border = submatrix(full, inner, taken);
  if (taken.length === 0) return { matrix: full, coupling: border };
  const matrix = submatrix(full, inner, inner);
  if (!isPlain) multiply(border, extension, { beta: 1, out: matrix });
  return { matrix, coupling: multiply(border, lift) };
}
