import { identity, type Matrix, normMax } from "@barycol/linalg";
import { sizeOf } from "../kronecker";
import { type AxisModes, axisModes } from "./axis-modes";
import { type AxisOperator, ratioOf } from "./axis-operator";
import { matrixTransform, type Planes } from "./transform";

/** What an operator along one axis does to each mode. */
export interface AxisSymbol extends Planes {
  /** Whether the modes are its eigenvectors. Otherwise the values are the diagonal of V⁻¹ A V. */
  readonly exact: boolean;
}

/** The eigenvectors of a sum of operators that each act along one axis (Lynch, Rice & Thomas 1964). */
export interface TensorModes {
  readonly shape: readonly number[];
  readonly operators: readonly AxisOperator[];
  readonly axes: readonly AxisModes[];

  /** Both transforms use up their input. */
  readonly toModes: (values: Planes) => Planes;
  readonly fromModes: (modes: Planes) => Planes;
  readonly symbol: (axis: number, operator: AxisOperator) => AxisSymbol;
}

function scaled({ re, im }: Planes, ratio: number): Planes {
  return { re: re.map((value) => ratio * value), im: im?.map((value) => ratio * value) };
}

function projected(modes: AxisModes, matrix: Matrix): AxisSymbol {
  const n = matrix.rows;
  const vectors = modes.fromModes({ re: identity(n).data }, [n, n], 0);
  const { re, im } = modes.toModes(matrixTransform(matrix)(vectors, [n, n], 0), [n, n], 0);
  const takeDiagonal = (plane: Float64Array): Float64Array => {
    const diagonal = Float64Array.from({ length: n }, (_, i) => plane[i * (n + 1)]);
    for (let i = 0; i < n; i++) plane[i * (n + 1)] = 0;
    return diagonal;
  };
  const symbol = { re: takeDiagonal(re), im: im && takeDiagonal(im) };
  const largest = (planes: Planes): number => Math.max(normMax(planes.re), planes.im ? normMax(planes.im) : 0);
  return { ...symbol, exact: largest({ re, im }) <= 2 ** -46 * largest(symbol) };
}

/**
 * Directions whose operators are multiples of one another, or of those of `known`, share one decomposition.
 * Undefined if a direction has no sound eigenvectors.
 */
export function tensorModes(
  operators: readonly AxisOperator[],
  known: readonly TensorModes[] = [],
): TensorModes | undefined {
  const found = known.flatMap((other) => other.operators.map((operator, a) => ({ operator, modes: other.axes[a] })));
  const axes: AxisModes[] = [];
  for (const operator of operators) {
    let modes: AxisModes | undefined;
    for (const other of found) {
      const ratio = modes ? undefined : ratioOf(other.operator, operator);
      if (ratio) modes = { ...other.modes, values: scaled(other.modes.values, ratio) };
    }
    modes ??= axisModes(operator);
    if (!modes) return undefined;
    found.push({ operator, modes });
    axes.push(modes);
  }
  const shape = operators.map(({ elimination }) => elimination.inner.length);
  // Real directions go first on the way to the modes and last on the way back, while the data are still real.
  const order = [...axes.keys()].sort((a, b) => Number(!!axes[a].values.im) - Number(!!axes[b].values.im));
  return {
    shape,
    operators,
    axes,

    toModes: (values) => order.reduce((result, a) => axes[a].toModes(result, shape, a), values),
    fromModes: (modes) => order.reduceRight((result, a) => axes[a].fromModes(result, shape, a), modes),
    symbol(axis, operator) {
      const ratio = operator === operators[axis] ? 1 : ratioOf(operators[axis], operator);
      return ratio === undefined
        ? projected(axes[axis], operator.matrix)
        : { ...scaled(axes[axis].values, ratio), exact: true };
    },
  };
}

/** Adds (a + i b) times a vector, or times ones, to the run of `sum` that begins at `start`. */
function addToRun({ re, im }: Planes, start: number, count: number, a: number, b: number, vector?: Planes): void {
  const x = vector?.re;
  const y = vector?.im;
  if (im) {
    for (let j = 0; j < count; j++) {
      re[start + j] += a * (x ? x[j] : 1) - b * (y ? y[j] : 0);
      im[start + j] += a * (y ? y[j] : 0) + b * (x ? x[j] : 1);
    }
  } else if (x) for (let j = 0; j < count; j++) re[start + j] += a * x[j];
  else for (let j = 0; j < count; j++) re[start + j] += a;
}

/** Adds `factor` times the outer product of one vector for each axis to a tensor. A gap stands for ones. */
export function addOuterProduct(
  vectors: readonly (Planes | undefined)[],
  shape: readonly number[],
  factor: number,
  sum: Planes,
): void {
  const last = shape.length - 1;
  const visit = (axis: number, position: number, a: number, b: number): void => {
    const count = shape[axis];
    const vector = vectors[axis];
    if (axis === last) addToRun(sum, position * count, count, a, b, vector);
    else {
      for (let j = 0; j < count; j++) {
        const c = vector ? vector.re[j] : 1;
        const d = vector?.im ? vector.im[j] : 0;
        visit(axis + 1, position * count + j, a * c - b * d, a * d + b * c);
      }
    }
  };
  if (sizeOf(shape) > 0) visit(0, 0, factor, 0);
}
