import {
  createComplexMatrix,
  createMatrix,
  eigen,
  factorComplexLU,
  factorLU,
  type Matrix,
  normMax,
} from "@barycol/linalg";
import { type AxisOperator, isMirrored } from "./axis-operator";
import { fourierModes, fourierSymbol } from "./fourier-modes";
import { matrixTransform, type Planes, splitTransforms, type Transform } from "./transform";

/** A = V diag(values) V⁻¹ on the inner points of an axis. */
export interface AxisModes {
  readonly values: Planes;
  readonly toModes: Transform;
  readonly fromModes: Transform;
}

/** Eigenvectors worse than this would cost more digits than one step of refinement regains (empirical). */
const LARGEST_CONDITION = 1e5;
/** Below this many points, splitting costs more than it saves (empirical). */
const FEWEST_TO_SPLIT = 12;

/** `gain` scales the way to the modes. */
function diagonalize(matrix: Matrix, gain = 1): AxisModes | undefined {
  const n = matrix.rows;
  const { values, vectors, isReal } = eigen(matrix, { vectors: true });
  const scaled = new Float64Array(n * n);
  for (let i = 0; i < n; i++) scaled[i * (n + 1)] = gain;
  // The columns have unit length, so the largest entry of the inverse measures the condition.
  const isSound = (...planes: Float64Array[]): boolean => planes.every((plane) => normMax(plane) < LARGEST_CONDITION);
  if (isReal) {
    const v = createMatrix(n, n, vectors.re);
    const lu = factorLU(v);
    const inverse = lu.singular ? undefined : lu.solveMatrix(createMatrix(n, n, scaled));
    if (!inverse || !isSound(inverse.data)) return undefined;
    return { values: { re: values.re }, toModes: matrixTransform(inverse), fromModes: matrixTransform(v) };
  }
  const lu = factorComplexLU(vectors);
  const inverse = lu.singular ? undefined : lu.solveMatrix(createComplexMatrix(n, n, scaled));
  if (!inverse || !isSound(inverse.re, inverse.im)) return undefined;
  return { values, toModes: matrixTransform(inverse), fromModes: matrixTransform(vectors) };
}

/** The matrix on even (sign 1) or odd (sign −1) vectors, which their first half describes (Solomonoff 1992). */
function halfMatrix({ rows: n, data }: Matrix, sign: number): Matrix {
  const size = sign > 0 ? Math.ceil(n / 2) : Math.floor(n / 2);
  const half = createMatrix(size, size);
  for (let i = 0; i < size; i++) {
    const [top, bottom] = [i * n, (n - 1 - i) * n];
    for (let j = 0; j < size; j++) {
      const k = n - 1 - j;
      const sum = data[top + j] + data[bottom + k] + sign * (data[top + k] + data[bottom + j]);
      half.data[i * size + j] = sum / (j === k ? 4 : 2);
    }
  }
  return half;
}

function concatenate(first: Planes, second: Planes): Planes {
  const both = (a?: Float64Array, b?: Float64Array): Float64Array => {
    const joined = new Float64Array(first.re.length + second.re.length);
    if (a) joined.set(a);
    if (b) joined.set(b, first.re.length);
    return joined;
  };
  return { re: both(first.re, second.re), im: (first.im ?? second.im) && both(first.im, second.im) };
}

/** Undefined if the eigenvectors are too close to dependent, as they are under strong convection. */
export function axisModes(operator: AxisOperator): AxisModes | undefined {
  const { coefficients, matrix } = operator;
  if (coefficients.every((coefficient, order) => order === 0 || !coefficient)) {
    const keep: Transform = (values) => values;
    const re = Float64Array.from({ length: matrix.rows }, (_, i) => matrix.data[i * (matrix.rows + 1)]);
    return { values: { re }, toModes: keep, fromModes: keep };
  }
  if (fourierSymbol(operator)) return fourierModes(operator);
  if (matrix.rows < FEWEST_TO_SPLIT || !isMirrored(operator)) return diagonalize(matrix);
  const even = diagonalize(halfMatrix(matrix, 1), 0.5);
  const odd = even && diagonalize(halfMatrix(matrix, -1), 0.5);
  if (!even || !odd) return undefined;
  return {
    values: concatenate(even.values, odd.values),
    ...splitTransforms([even.toModes, odd.toModes], [even.fromModes, odd.fromModes], !even.values.im && !odd.values.im),
  };
}
