import { equilibrate, type Factorization, type Linearization, type ShiftedSolver } from "@barycol/discretization";
import {
  bandIndex,
  type ComplexVector,
  createBanded,
  createComplexMatrix,
  createComplexVector,
  factorBanded,
  factorComplexLU,
} from "@barycol/linalg";
import { type PiecewiseOperator, piecewiseOperator, type Share } from "./piecewise-operator";

type Powers = readonly (readonly [number, number])[];

/** Σ σᵏ parts[k] */
function atShift(parts: readonly (Float64Array | undefined)[], powers: Powers, { re, im }: ComplexVector): void {
  parts.forEach((part, power) => {
    if (!part) return;
    const a = powers[power][0];
    const b = powers[power][1];
    for (let i = 0; i < part.length; i++) {
      re[i] += a * part[i];
      im[i] += b * part[i];
    }
  });
}

function factorAt(
  { pieces, conditions, degree, size }: PiecewiseOperator,
  shiftRe: number,
  shiftIm: number,
): Factorization {
  const powers: [number, number][] = [[1, 0]];
  for (let k = 0; k < degree; k++)
    powers.push([powers[k][0] * shiftRe - powers[k][1] * shiftIm, powers[k][0] * shiftIm + powers[k][1] * shiftRe]);

  // One buffer serves all the small vectors, of which there are thousands.
  const room = pieces.reduce((sum, { entries, taken }) => sum + entries.length * (3 + 2 * taken.length), 0);
  const buffer = new Float64Array(
    room +
      2 *
        conditions.reduce(
          (sum, { shares }) => shares.reduce((all, { piece }) => all + pieces[piece].entries.length, sum),
          0,
        ),
  );
  let used = 0;
  const take = (length: number): Float64Array => {
    used += length;
    return buffer.subarray(used - length, used);
  };
  const vector = (length: number): ComplexVector => ({ re: take(length), im: take(length) });

  let matrix = createComplexMatrix(0, 0);
  const locals = pieces.map(({ entries, matrices, taken }) => {
    const n = entries.length;
    if (matrix.rows !== n) matrix = createComplexMatrix(n, n);
    matrix.re.fill(0);
    matrix.im.fill(0);
    atShift(matrices, powers, matrix);
    const scales = equilibrate([matrix.re, matrix.im], take(n));
    const lu = factorComplexLU(matrix);
    const responses = taken.map((row) => {
      const unit = vector(n);
      unit.re[row] = 1;
      return lu.solve(unit, unit);
    });
    return { lu, scales, responses, work: vector(n) };
  });

  const weightsOf = ({ piece, weights }: Share): ComplexVector => {
    const sum = vector(pieces[piece].entries.length);
    atShift(weights, powers, sum);
    return sum;
  };
  const product = new Float64Array(2);
  const dot = (a: ComplexVector, b: ComplexVector): void => {
    let re = 0;
    let im = 0;
    for (let i = 0; i < a.re.length; i++) {
      re += a.re[i] * b.re[i] - a.im[i] * b.im[i];
      im += a.re[i] * b.im[i] + a.im[i] * b.re[i];
    }
    product[0] = re;
    product[1] = im;
  };
  const weights = conditions.map(({ shares }) => shares.map(weightsOf));
  const distances = conditions.flatMap(({ shares }, c) =>
    shares.flatMap(({ piece }) => [c - pieces[piece].first, pieces[piece].first + pieces[piece].taken.length - 1 - c]),
  );
  const band = 2 * distances.reduce((widest, distance) => Math.max(widest, distance), 0) + 1;
  // Real and imaginary parts alternate, which keeps the complex system banded.
  const reduced = createBanded(2 * conditions.length, band, band);
  conditions.forEach(({ shares }, c) => {
    shares.forEach(({ piece }, s) => {
      locals[piece].responses.forEach((response, j) => {
        dot(weights[c][s], response);
        const [upper, lower] = [2 * c, 2 * c + 1].map((row) => bandIndex(reduced, row, 2 * (pieces[piece].first + j)));
        reduced.data[upper] = reduced.data[lower + 1] = product[0];
        reduced.data[upper + 1] = -product[1];
        reduced.data[lower] = product[1];
      });
    });
  });
  const reducedScales = equilibrate([reduced.data], new Float64Array(reduced.size));
  const joined = factorBanded(reduced);
  const taken = new Float64Array(reduced.size);

  const solveComplex = (re: Float64Array, im: Float64Array): ComplexVector => {
    for (let p = 0; p < pieces.length; p++) {
      const { entries, taken: rows } = pieces[p];
      const { lu, scales, work } = locals[p];
      for (let i = 0; i < entries.length; i++) {
        work.re[i] = scales[i] * re[entries[i]];
        work.im[i] = scales[i] * im[entries[i]];
      }
      for (const row of rows) work.re[row] = work.im[row] = 0;
      lu.solve(work, work);
    }
    for (let c = 0; c < conditions.length; c++) {
      const { row, shares } = conditions[c];
      let a = re[row];
      let b = im[row];
      for (let s = 0; s < shares.length; s++) {
        dot(weights[c][s], locals[shares[s].piece].work);
        a -= product[0];
        b -= product[1];
      }
      taken[2 * c] = a * reducedScales[2 * c];
      taken[2 * c + 1] = b * reducedScales[2 * c + 1];
    }
    joined.solve(taken, taken);
    const out = createComplexVector(size);
    for (let p = 0; p < pieces.length; p++) {
      const { entries, first } = pieces[p];
      const { responses, work } = locals[p];
      for (let i = 0; i < entries.length; i++) {
        let a = work.re[i];
        let b = work.im[i];
        for (let j = 0, at = 2 * first; j < responses.length; j++, at += 2) {
          a += taken[at] * responses[j].re[i] - taken[at + 1] * responses[j].im[i];
          b += taken[at] * responses[j].im[i] + taken[at + 1] * responses[j].re[i];
        }
        out.re[entries[i]] = a;
        out.im[entries[i]] = b;
      }
    }
    return out;
  };
  return {
    solveComplex,
    solve: (rightSide) => solveComplex(rightSide, new Float64Array(size)).re,
    converged: () => true,
  };
}

/**
 * Static condensation on one axis in pieces, at a cost linear in their number. Each piece is solved with the values in
 * its condition rows taken as given, and the conditions and joins then make a banded system for those values.
 * Undefined if the equations are not local.
 */
export function piecewiseSolver(linearization: Linearization): ShiftedSolver | undefined {
  const operator = piecewiseOperator(linearization);
  return (
    operator && {
      method: "condensation of pieces",
      direct: true,
      factor: (re = 0, im = 0) => factorAt(operator, re, im),
    }
  );
}
