import { allocate, type Resident, workspace } from "../kernels/workspace";
import { checkLength, checkMatrix, checkPlanes, refuse, splitShape } from "./checks";
import { type ComplexMatrix, type ComplexVector, createComplexVector, type Matrix } from "./matrix";
import { asComplex, asReal, type Operand } from "./operand";

interface Transposes {
  readonly transposeA?: boolean;
  readonly transposeB?: boolean;
}

export interface ProductOptions extends Transposes {
  readonly alpha?: number;
  /** The multiple of `out` that is kept. At 0, the default, its contents are ignored. */
  readonly beta?: number;
  readonly out?: Matrix;
}

export interface ComplexProductOptions extends Transposes {
  readonly conjugateA?: boolean;
  readonly conjugateB?: boolean;
  readonly out?: ComplexMatrix;
}

interface Options extends Omit<ProductOptions, "out">, Omit<ComplexProductOptions, "out"> {
  readonly out?: Matrix | ComplexMatrix;
}

/** The product of real or complex operands. It is complex if one of them is. */
export function multiplyOperands(a: Operand, b: Operand, options: Options = {}): Operand {
  const { transposeA, transposeB, alpha = 1, beta = 0 } = options;
  const m = transposeA ? a.columns : a.rows;
  const k = transposeA ? a.rows : a.columns;
  const n = transposeB ? b.rows : b.columns;
  const depth = transposeB ? b.columns : b.rows;
  if (k !== depth) refuse(`A ${m} × ${k} matrix cannot multiply a ${depth} × ${n} one. Make the inner sizes equal.`);
  const out = options.out && checkMatrix(options.out);
  if (out && (out.rows !== m || out.columns !== n)) refuse(`out is ${out.rows} × ${out.columns}. Make it ${m} × ${n}.`);

  const space = workspace(m * k + k * n + m * n, Boolean(a.im ?? b.im ?? out?.im));
  const { kernels, gap } = space;
  const left = space.put(a.re, a.im);
  const right = space.put(b.re, b.im);
  const result = out && beta !== 0 ? space.put(out.re, out.im) : space.zeros(m * n);
  if (beta !== 0 && beta !== 1) kernels.scale(m * n, beta, 0, result);
  const aDown = transposeA ? 8 : k * 8;
  const aAcross = transposeA ? m * 8 : 8;
  const bDown = transposeB ? 8 : n * 8;
  const bAcross = transposeB ? k * 8 : 8;
  const add = (factor: number, x: number, y: number, z: number): void =>
    kernels.multiplyPlanes(m, n, k, factor, x, aDown, aAcross, y, bDown, bAcross, z, n * 8);
  const signA = options.conjugateA ? -1 : 1;
  const signB = options.conjugateB ? -1 : 1;
  add(alpha, left, right, result);
  if (a.im) add(alpha * signA, left + gap, right, result + gap);
  if (b.im) add(alpha * signB, left, right + gap, result + gap);
  if (a.im && b.im) add(-alpha * signA * signB, left + gap, right + gap, result);
  if (out) return space.getPlanes(result, out);
  const { re, im } = space.read(result, m * n);
  return { rows: m, columns: n, re, im };
}

/** alpha A B + beta out. Here and throughout the package, `out` may be one of the inputs. */
export function multiply(a: Matrix, b: Matrix, options: ProductOptions = {}): Matrix {
  const product = multiplyOperands(checkMatrix(a), checkMatrix(b), options);
  return options.out ?? asReal(product);
}

/** A B, where a real factor halves the work. */
export function multiplyComplex(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  options: ComplexProductOptions = {},
): ComplexMatrix {
  const product = multiplyOperands(checkMatrix(a), checkMatrix(b), options);
  return options.out ?? asComplex(product);
}

/** Entries of a matrix that are copied at a time, so that they are still in cache when they are used. */
const BLOCK = 2 ** 15;

export function multiplyVector(a: Matrix, x: Float64Array, out: Float64Array = allocate(a.rows)): Float64Array {
  const { rows, columns, re } = checkMatrix(a);
  checkLength("The vector", x, columns);
  checkLength("out", out, rows);
  const height = Math.min(rows, 4 * Math.ceil(BLOCK / (4 * columns)));
  const space = workspace(height * columns + rows + columns);
  const vector = space.put(x);
  const result = space.zeros(rows);
  const block = space.take(height * columns);
  for (let i = 0; i < rows; i += height) {
    const count = Math.min(height, rows - i);
    space.write(block, count === rows ? re : re.subarray(i * columns, (i + count) * columns));
    space.kernels.addMatrixVector(count, columns, 1, block, columns * 8, vector, result + i * 8);
  }
  return space.get(result, out);
}

/** A larger matrix would crowd the others out of the kernels' memory. */
const LARGEST_KEPT = 2 ** 17;

/** `multiplyVector` for a matrix that will not change. A small one stays in the kernels' memory between calls. */
export function vectorProduct(a: Matrix): (x: Float64Array, out?: Float64Array) => Float64Array {
  const { rows, columns, re } = checkMatrix(a);
  if (re.length > LARGEST_KEPT) return (x, out) => multiplyVector(a, x, out);
  const resident: Resident = { re };
  return (x, out = allocate(rows)) => {
    checkLength("The vector", x, columns);
    checkLength("out", out, rows);
    const space = workspace(rows + columns);
    const matrix = space.keep(resident);
    const result = space.zeros(rows);
    space.kernels.addMatrixVector(rows, columns, 1, matrix, columns * 8, space.put(x), result);
    return space.get(result, out);
  };
}

export function multiplyComplexVector(
  a: Matrix | ComplexMatrix,
  x: ComplexVector,
  out: ComplexVector = createComplexVector(a.rows),
): ComplexVector {
  const { rows, columns, re, im } = checkMatrix(a);
  checkPlanes("The vector", x, columns);
  checkPlanes("out", out, rows);
  const space = workspace(re.length + rows + columns, true);
  const { kernels, gap } = space;
  const vector = space.put(x.re, x.im);
  const result = space.zeros(rows);
  const matrix = space.put(re, im);
  kernels.addMatrixVector(rows, columns, 1, matrix, columns * 8, vector, result);
  kernels.addMatrixVector(rows, columns, 1, matrix, columns * 8, vector + gap, result + gap);
  if (im) {
    kernels.addMatrixVector(rows, columns, -1, matrix + gap, columns * 8, vector + gap, result);
    kernels.addMatrixVector(rows, columns, 1, matrix + gap, columns * 8, vector, result + gap);
  }
  return space.getPlanes(result, out);
}

/** Applies a matrix along one axis of a row-major tensor. In the result that axis has `matrix.rows` entries. */
export function applyAlong(
  matrix: Matrix,
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  out?: Float64Array,
): Float64Array {
  const { rows: m, columns: k, re } = checkMatrix(matrix);
  const { outer, inner } = splitShape(shape, axis, k);
  checkLength("The tensor", values, outer * k * inner);
  if (outer * inner === 1) return multiplyVector(matrix, values, out);
  const length = outer * m * inner;
  if (out) checkLength("out", out, length);
  const space = workspace(re.length + values.length + length);
  const { kernels } = space;
  const a = space.put(re);
  const x = space.put(values);
  const y = space.zeros(length);
  const row = inner * 8;
  if (inner === 1 && m === 1) kernels.addMatrixVector(outer, k, 1, x, k * 8, a, y);
  else if (inner === 1) kernels.multiplyPlanes(outer, m, k, 1, x, k * 8, 8, a, 8, k * 8, y, m * 8);
  else
    for (let o = 0; o < outer; o++)
      kernels.multiplyPlanes(m, inner, k, 1, a, k * 8, 8, x + o * k * row, row, 8, y + o * m * row, row);
  return out ? space.get(y, out) : space.read(y, length).re;
}
