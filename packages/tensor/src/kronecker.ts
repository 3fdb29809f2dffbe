import { applyAlong, createMatrix, type Matrix } from "@barycol/linalg";

/** A matrix, which may know a better way to apply itself along an axis than the plain product. */
export interface KroneckerFactor extends Matrix {
  readonly apply?: (values: Float64Array, shape: readonly number[], axis: number, out?: Float64Array) => Float64Array;
}

/** One matrix for each axis. A gap stands for the identity. */
export type KroneckerFactors = readonly (KroneckerFactor | undefined)[];

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((product, count) => product * count, 1);
}

/** (A₀ ⊗ A₁ ⊗ …) values, one axis at a time. It is `values` itself if every factor is the identity. */
export function applyKronecker(
  factors: KroneckerFactors,
  values: Float64Array,
  shape: readonly number[],
  out?: Float64Array,
): Float64Array {
  // The factors that shrink the tensor most go first.
  const steps = factors
    .flatMap((matrix, axis) => (matrix ? [{ matrix, axis }] : []))
    .sort((a, b) => a.matrix.rows / a.matrix.columns - b.matrix.rows / b.matrix.columns);
  const current = [...shape];
  let result = values;
  steps.forEach(({ matrix, axis }, step) => {
    const target = step === steps.length - 1 ? out : undefined;
    result = matrix.apply?.(result, current, axis, target) ?? applyAlong(matrix, result, current, axis, target);
    current[axis] = matrix.rows;
  });
  return result;
}

/** Adds `scale` times one row of a Kronecker product to `row`. That row is row `indices[a]` of each factor a. */
export function addKroneckerRow(
  factors: KroneckerFactors,
  shape: readonly number[],
  indices: readonly number[],
  scale: number,
  row: Float64Array,
  offset: number,
): void {
  const visit = (axis: number, position: number, weight: number): void => {
    const count = shape[axis];
    const data = factors[axis]?.data;
    const start = position * count;
    const first = indices[axis] * count;
    if (axis === shape.length - 1) {
      if (data) for (let j = 0; j < count; j++) row[offset + start + j] += weight * data[first + j];
      else row[offset + start + indices[axis]] += weight;
    } else if (data) {
      for (let j = 0; j < count; j++) if (data[first + j] !== 0) visit(axis + 1, start + j, weight * data[first + j]);
    } else visit(axis + 1, start + indices[axis], weight);
  };
  if (shape.length === 0) row[offset] += scale;
  else visit(0, 0, scale);
}

/** The index along each axis of a position in a tensor. */
export function indicesOf(position: number, shape: readonly number[]): number[] {
  const indices = shape.map(() => 0);
  for (let axis = shape.length - 1, rest = position; axis >= 0; axis--) {
    indices[axis] = rest % shape[axis];
    rest = (rest - indices[axis]) / shape[axis];
  }
  return indices;
}

/** The dense matrix of a sum of Kronecker products that act on tensors of the given shape. */
export function assembleKronecker(terms: readonly KroneckerFactors[], shape: readonly number[]): Matrix {
  const rowShape = shape.map((count, axis) => terms[0]?.[axis]?.rows ?? count);
  const matrix = createMatrix(sizeOf(rowShape), sizeOf(shape));
  for (let i = 0; i < matrix.rows; i++) {
    const indices = indicesOf(i, rowShape);
    for (const factors of terms) addKroneckerRow(factors, shape, indices, 1, matrix.data, i * matrix.columns);
  }
  return matrix;
}

/** The tensor whose entries depend on one axis alone. */
export function spreadAlong(profile: Float64Array, shape: readonly number[], axis: number): Float64Array {
  const size = sizeOf(shape);
  if (size === profile.length) return profile;
  const inner = sizeOf(shape.slice(axis + 1));
  const values = new Float64Array(size);
  if (inner === 1) values.set(profile);
  else for (let i = 0; i < profile.length; i++) values.fill(profile[i], i * inner, (i + 1) * inner);
  for (let filled = inner * profile.length; filled < size; filled *= 2) values.copyWithin(filled, 0, filled);
  return values;
}
