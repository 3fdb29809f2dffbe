import { axpy, createMatrix, type Matrix, multiply } from "@barycol/linalg";
import { complexMoments, realMoments } from "./exponential-moments";

/**
 * v′ = λ v + N(t, u), where v holds the modes of the state u in a basis that makes the stiff part diagonal. If any λ is
 * complex, the modes are all their real parts and then all their imaginary parts.
 */
export interface ModalSystem {
  /** A state is this many unknowns of equal length, one after another. */
  readonly unknowns: number;
  readonly eigenvalues: { readonly re: Float64Array; readonly im?: Float64Array };
  /** Whether N is known not to depend on t, which saves a check in each step. */
  readonly isAutonomous?: boolean;
  readonly toModes: (time: number, state: Float64Array) => Float64Array;
  /** The result may be `out`, if that is given, and is otherwise a new array. */
  readonly fromModes: (time: number, modes: Float64Array, out?: Float64Array) => Float64Array;
  /** Writes the modes of N, given the state in both forms. */
  readonly forcing: (time: number, state: Float64Array, modes: Float64Array, out: Float64Array) => void;
}

/** For each distinct eigenvalue, a row: the factor e^(λh), and then the weight of each polynomial. */
export interface ModalWeights {
  readonly re: Matrix;
  readonly im?: Matrix;
}

export interface Spectrum {
  /** The row of each mode. Modes with one eigenvalue share a row, and on symmetric grids most do. */
  readonly rowOf: Int32Array;
  /**
   * The integrals of e^(λ(h - τ)) p(τ / h) over [0, h], for polynomials p whose coefficients are the rows of a matrix.
   * They are overwritten by the next call with the same `slot`.
   */
  readonly weights: (length: number, polynomials: Matrix, slot: number) => ModalWeights;
}

function distinctValues(re: Float64Array, im?: Float64Array): { rowOf: Int32Array; firsts: number[] } {
  const bits = (values: Float64Array): Int32Array =>
    new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const [reBits, imBits] = [bits(re), bits(im ?? re)];
  const shift = Math.clz32(2 * re.length);
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const rowOf = new Int32Array(re.length);
  const firsts: number[] = [];
  for (let i = 0; i < re.length; i++) {
    let slot =
      Math.imul(reBits[2 * i] + 31 * reBits[2 * i + 1] + 7 * imBits[2 * i] + 127 * imBits[2 * i + 1], 0x9e3779b1) >>>
      shift;
    while (slots[slot] >= 0 && (re[slots[slot]] !== re[i] || (im && im[slots[slot]] !== im[i])))
      slot = (slot + 1) % slots.length;
    if (slots[slot] < 0) slots[slot] = i;
    rowOf[i] = slots[slot] === i ? firsts.push(i) - 1 : rowOf[slots[slot]];
  }
  return { rowOf, firsts };
}

export function createSpectrum({ re, im }: ModalSystem["eigenvalues"]): Spectrum {
  const { rowOf, firsts } = distinctValues(re, im);
  const rows = firsts.length;
  const rooms: Float64Array[] = [];
  const matrixIn = (room: number, height: number, width: number): Matrix => {
    if (!(rooms[room]?.length >= height * width))
      rooms[room] = new Float64Array(Math.max(height, 16) * Math.max(width, 15));
    return createMatrix(height, width, rooms[room].subarray(0, height * width));
  };
  let moments: (ModalWeights & { length: number }) | undefined;
  const momentsFor = (length: number, count: number): ModalWeights => {
    if (moments?.length === length && moments.re.columns === count + 1) return moments;
    const [real, imaginary] = [matrixIn(0, rows, count + 1), im && matrixIn(1, rows, count + 1)];
    for (let row = 0; row < rows; row++) {
      const i = firsts[row];
      if (im && imaginary)
        complexMoments(re[i] * length, im[i] * length, count, real.data, imaginary.data, row * (count + 1));
      else realMoments(re[i] * length, count, real.data, row * (count + 1));
    }
    moments = { length, re: real, im: imaginary };
    return moments;
  };
  return {
    rowOf,
    weights(length, { rows: count, columns: terms, data }, slot) {
      const mix = matrixIn(2, terms + 1, count + 1);
      mix.data.fill(0)[0] = 1;
      for (let j = 0; j < count; j++)
        for (let m = 0; m < terms; m++) mix.data[(m + 1) * (count + 1) + j + 1] = length * data[j * terms + m];
      const table = momentsFor(length, terms);
      const mixed = (plane: Matrix, room: number): Matrix =>
        multiply(plane, mix, { out: matrixIn(room, rows, count + 1) });
      return { re: mixed(table.re, 3 + 2 * slot), im: table.im && mixed(table.im, 4 + 2 * slot) };
    },
  };
}

/** Adds one column of the weights, times the modes, to `out`. */
export function addWeighted(
  { rowOf }: Spectrum,
  weights: ModalWeights,
  column: number,
  modes: Float64Array,
  out: Float64Array,
): Float64Array {
  const { columns, data: re } = weights.re;
  const im = weights.im?.data;
  const count = rowOf.length;
  if (!im) {
    for (let i = 0; i < count; i++) out[i] += re[rowOf[i] * columns + column] * modes[i];
    return out;
  }
  for (let i = 0; i < count; i++) {
    const at = rowOf[i] * columns + column;
    out[i] += re[at] * modes[i] - im[at] * modes[count + i];
    out[count + i] += re[at] * modes[count + i] + im[at] * modes[i];
  }
  return out;
}

/** The time derivative of the state with these modes and this forcing. `delta` is a time short beside the step. */
export function stateRate(
  system: ModalSystem,
  time: number,
  modes: Float64Array,
  forcing: Float64Array,
  delta: number,
): Float64Array {
  const { re, im } = system.eigenvalues;
  const count = re.length;
  const rate = forcing.slice();
  for (let i = 0; i < count; i++) {
    rate[i] += re[i] * modes[i] - (im ? im[i] * modes[count + i] : 0);
    if (im) rate[count + i] += re[i] * modes[count + i] + im[i] * modes[i];
  }
  // The state is affine in the modes, and its offset, which carries the boundary data, is differenced.
  const after = system.fromModes(time + delta, axpy(delta, rate, new Float64Array(rate.length)));
  axpy(-1, system.fromModes(time - delta, axpy(-delta, rate, new Float64Array(rate.length))), after);
  for (let i = 0; i < after.length; i++) after[i] /= 2 * delta;
  return after;
}
