import { BarycolError, type Warning } from "@barycol/errors";
import { createMatrix, factorLU, type LU, type Matrix, multiplyVector, normMax, transpose } from "@barycol/linalg";
import { checkPositive, checkWholeNumber, pickByName, refuseArgument } from "@barycol/nodes";
import { type Functions, functionRows, type Orders, polynomialCount } from "./functions";
import { type Kernel, type KernelName, kernels } from "./kernel";

export interface RbfOptions {
  /** The multiquadric if left out. */
  readonly kernel?: KernelName | Kernel;
  /** By default a few times the spacing, and less if the matrix would be too ill-conditioned. */
  readonly shift?: number;
  /** The degree of the polynomials that are added. By default, the least that the kernel needs. */
  readonly degree?: number;
}

/** Interpolation on nodes in the plane. Points are given as x and y of each in turn. */
export interface RbfBasis {
  readonly centers: Float64Array;
  readonly shift: number;
  readonly degree: number;
  /** An estimate of the condition number of the interpolation matrix. */
  readonly condition: number;
  readonly warnings: readonly Warning[];
  /** The matrix from values at the centres to a derivative at some points, by default the centres. */
  readonly matrix: (orders: Orders, points?: ArrayLike<number>) => Matrix;
  /** For many functions at the same points: it takes values at the centres to a derivative, or the value, there. */
  readonly sampler: (points: ArrayLike<number>, orders?: Orders) => (values: ArrayLike<number>) => Float64Array;
  /** The function that has these values at the centres: it gives a derivative, or the value, at any points. */
  readonly interpolant: (values: ArrayLike<number>) => (points: ArrayLike<number>, orders?: Orders) => Float64Array;
}

/** Above this, rounding spoils the derivatives, and the Laplacian gains growing modes (empirical). */
const MOST_CONDITION = 1e14;
/** The default shift, in mean distances to the nearest node (empirical). */
const SHIFT = 4;
const MOST_CENTERS = 4000;
/** Points are evaluated so many at a time. */
const BATCH = 128;

function checkPoints(points: ArrayLike<number>, name: string): void {
  if (points.length % 2 !== 0 || !Float64Array.from(points).every(Number.isFinite))
    refuseArgument(`The ${name} must be finite numbers, x and y of each in turn. Check them for a gap or a NaN.`);
}

function meanSpacing(centers: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < centers.length; i += 2) {
    let least = Number.POSITIVE_INFINITY;
    for (let j = 0; j < centers.length; j += 2)
      if (j !== i) least = Math.min(least, (centers[i] - centers[j]) ** 2 + (centers[i + 1] - centers[j + 1]) ** 2);
    if (least === 0) refuseArgument(`The centre (${centers[i]}, ${centers[i + 1]}) comes twice. Give each once.`);
    sum += Math.sqrt(least);
  }
  return (2 * sum) / centers.length;
}

/** The symmetric matrix [Φ P; Pᵀ 0], whose last rows keep the kernels' coefficients orthogonal to the polynomials. */
function factorInterpolation(functions: Functions): LU {
  const { rows, columns, data } = functionRows(functions, functions.centers, [0, 0]);
  const matrix = createMatrix(columns, columns);
  matrix.data.set(data);
  for (let i = rows; i < columns; i++)
    for (let j = 0; j < rows; j++) matrix.data[i * columns + j] = data[j * columns + i];
  return factorLU(matrix);
}

export function rbfBasis(nodes: ArrayLike<number>, options: RbfOptions = {}): RbfBasis {
  checkPoints(nodes, "centres");
  const centers = Float64Array.from(nodes);
  const count = centers.length / 2;
  const chosen = options.kernel ?? "multiquadric";
  const kernel = typeof chosen === "string" ? pickByName("kernel", kernels, chosen) : chosen;
  const { degree = kernel.leastDegree } = options;
  checkWholeNumber("The degree of the polynomials", degree, kernel.leastDegree);
  if (options.shift !== undefined && options.shift !== 0) checkPositive("The shift", options.shift);
  const fewest = Math.max(2, polynomialCount(degree));
  if (count < fewest)
    refuseArgument(`Polynomials of degree ${degree} need ${fewest} centres, and there are ${count}. Add some.`);
  if (count > MOST_CENTERS)
    throw new BarycolError(
      "LIMIT",
      `${count} centres are too many for a dense matrix: the limit is ${MOST_CENTERS}. Use fewer.`,
    );

  const spacing = meanSpacing(centers);
  let functions = { centers, kernel, degree, shift: options.shift ?? SHIFT * spacing };
  let lu = factorInterpolation(functions);
  const conditionOf = (): number => (lu.singular ? Number.POSITIVE_INFINITY : 1 / lu.reciprocalCondition());
  while (options.shift === undefined && !(conditionOf() < MOST_CONDITION) && functions.shift > spacing / 4) {
    functions = { ...functions, shift: 0.6 * functions.shift };
    lu = factorInterpolation(functions);
  }
  const cure = options.shift
    ? "Lower the shift, or leave it out."
    : "Move apart centres that nearly coincide, add some off a common line, or lower the degree.";
  if (lu.singular) throw new BarycolError("SINGULAR", `The interpolation matrix of these centres is singular. ${cure}`);
  const condition = conditionOf();
  const message = `The matrix of the radial basis has a condition number of ${condition.toExponential(0)}, so rounding may spoil the result. ${cure}`;

  function rowsAt(points: ArrayLike<number>, orders: Orders): Matrix {
    checkPoints(points, "points");
    for (const order of [orders[0], orders[1]]) checkWholeNumber("The order of a derivative", order, 0);
    const rows = functionRows(functions, points, orders);
    if (Number.isFinite(normMax(rows.data))) return rows;
    throw new BarycolError(
      "NOT_FINITE",
      "Without a shift, this derivative of the kernel is infinite at a centre. Give a shift above 0, or leave it out.",
    );
  }
  function coefficientsOf(values: ArrayLike<number>): Float64Array {
    const padded = new Float64Array(lu.size);
    if (values.length === count) padded.set(values);
    if (values.length !== count || !padded.every(Number.isFinite))
      refuseArgument(
        `There must be one finite value for each of the ${count} centres. Check the ${values.length} given.`,
      );
    return lu.solve(padded);
  }
  return {
    centers,
    shift: functions.shift,
    degree,
    condition,
    warnings: condition < MOST_CONDITION ? [] : [{ code: "ILL_CONDITIONED", message }],
    matrix(orders, points = centers) {
      const { columns, data } = lu.solveMatrix(transpose(rowsAt(points, orders)));
      return transpose(createMatrix(count, columns, data.subarray(0, count * columns)));
    },
    sampler(points, orders = [0, 0]) {
      const rows = rowsAt(points, orders);
      return (values) => multiplyVector(rows, coefficientsOf(values));
    },
    interpolant(values) {
      const coefficients = coefficientsOf(values);
      return (given, orders = [0, 0]) => {
        const points = Float64Array.from(given);
        const out = new Float64Array(points.length >> 1);
        for (let first = 0; 2 * first < points.length; first += BATCH)
          out.set(multiplyVector(rowsAt(points.subarray(2 * first, 2 * (first + BATCH)), orders), coefficients), first);
        return out;
      };
    },
  };
}
