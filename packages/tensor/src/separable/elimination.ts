import { createMatrix, factorLU, identity, type Matrix, multiply, normMax } from "@barycol/linalg";
import { blockOf } from "./blocks";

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

function submatrix(matrix: Matrix, rows: Int32Array, columns: Int32Array): Matrix {
  const block = blockOf([rows, columns], [matrix.rows, matrix.columns]);
  return createMatrix(rows.length, columns.length, block.read(matrix.data));
}

/** Undefined if the conditions do not determine the values at their points. */
export function eliminate(count: number, conditions: readonly AxisCondition[]): Elimination | undefined {
  const sorted = [...conditions].sort((a, b) => a.point - b.point);
  const taken = Int32Array.from(sorted, ({ point }) => point);
  const inner = new Int32Array(count - taken.length);
  for (let i = 0, b = 0; i < count; i++) {
    if (i === taken[b]) b++;
    else inner[i - b] = i;
  }
  const rows = createMatrix(taken.length, count);
  if (taken.length === 0) return { count, inner, taken, extension: rows, lift: identity(0), isPlain: true };
  const scaling = identity(taken.length);
  sorted.forEach(({ weights }, b) => {
    const scale = 1 / (normMax(weights) || 1);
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
    isPlain: normMax(extension.data) === 0,
  };
}

/** The operator on the inner values of functions whose conditions have zero data. */
export function reducedMatrix(full: Matrix, { inner, taken, extension, isPlain }: Elimination): Matrix {
  if (taken.length === 0) return full;
  const matrix = submatrix(full, inner, inner);
  return isPlain ? matrix : multiply(submatrix(full, inner, taken), extension, { beta: 1, out: matrix });
}

/** What the data of the conditions add to it. */
export function couplingMatrix(full: Matrix, { inner, taken, lift }: Elimination): Matrix {
  const border = submatrix(full, inner, taken);
  return taken.length === 0 ? border : multiply(border, lift);
}
