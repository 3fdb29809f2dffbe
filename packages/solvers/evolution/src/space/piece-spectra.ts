import { coefficientMatrix } from "@barycol/discretization";
import { applyAlong, createMatrix, type Matrix, multiply, realFft } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import { type Axis, type Grid, samplingMatrix } from "@barycol/tensor";

/** For each piece of one axis, the largest magnitude on any grid line of each term of its series. */
export type Spectra = (values: Float64Array, whole?: boolean) => Float64Array[];

/** The terms at the end of a series that stand for its error: an eighth, and at least two, as symmetry makes some vanish. */
export function tailLength(terms: number, least = 2): number {
  return Math.min(terms - 1, Math.max(least, terms >> 3));
}

/** From the values on a piece to the Chebyshev coefficients of its interpolant. All pieces of an axis are alike. */
function seriesMatrix(axis: Axis): Matrix {
  const { from, to, nodes } = axis.pieces[0].interpolation;
  const count = nodes.length;
  const chebyshev = chebyshev2Nodes(count, [from, to]).nodes;
  const matrix = coefficientMatrix(count, "chebyshev2");
  if (nodes.every((x, j) => Math.abs(x - chebyshev[j]) <= 1e-9 * (to - from) + 4 * Number.EPSILON * Math.abs(x)))
    return matrix;
  return multiply(matrix, samplingMatrix({ ...axis, count, row: axis.pieces[0].row }, chebyshev));
}

function largestByTerm(
  planes: readonly Float64Array[],
  pieces: number,
  terms: number,
  inner: number,
  scale: number,
): Float64Array[] {
  const all = new Float64Array(pieces * terms);
  for (const plane of planes) {
    for (let i = 0, at = 0; i < plane.length; at = at + 1 === all.length ? 0 : at + 1) {
      let largest = all[at];
      for (const end = i + inner; i < end; i++) largest = Math.max(largest, scale * Math.abs(plane[i]));
      all[at] = largest;
    }
  }
  return Array.from({ length: pieces }, (_, p) => all.subarray(p * terms, (p + 1) * terms));
}

/** The tails of the series along axis `a`, or with `whole`, all their terms. */
export function pieceSpectra({ axes, shape }: Grid, a: number): Spectra {
  const { pieces, count } = axes[a];
  const inner = shape.slice(a + 1).reduce((product, size) => product * size, 1);
  if (pieces[0].interpolation.kind === "trigonometric") {
    const terms = (count >> 1) + 1;
    return (values, whole) => {
      const { re, im } = realFft(values, { shape, axes: [a] });
      return largestByTerm([re, im], 1, terms, inner, 2 / count).map((spectrum) =>
        whole ? spectrum : spectrum.subarray(terms - tailLength(terms, 3)),
      );
    };
  }
  const terms = count / pieces.length;
  const full = seriesMatrix(axes[a]);
  const tail = createMatrix(tailLength(terms), terms, full.data.subarray((terms - tailLength(terms)) * terms));
  return (values, whole) => {
    const matrix = whole ? full : tail;
    return largestByTerm(
      [applyAlong(matrix, values, [values.length / (terms * inner), terms, inner], 1)],
      pieces.length,
      matrix.rows,
      inner,
      1,
    );
  };
}
