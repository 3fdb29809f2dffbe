import { checkWholeNumber, refuseArgument } from "@barycol/nodes";

/** The kind of Chebyshev points: 1 for the zeros, 2 for the extrema. */
export type ChebyshevKind = 1 | 2;

/** cos(2πm / turn) for m < turn, from sines of angles within a quarter turn, so that it is symmetric to the bit. */
function cosines(turn: number): Float64Array {
  const table = new Float64Array(turn);
  for (let m = 0; 2 * m <= turn; m++) {
    table[m] = Math.sin((Math.PI * (turn - 4 * m)) / (2 * turn));
    if (m > 0) table[turn - m] = table[m];
  }
  return table;
}

/** Σⱼ termⱼ cos(2π j m / turn) for each of the `count` multiples m = first, first + stride, … */
function cosineSums(terms: Float64Array, turn: number, count: number, first: number, stride: number): Float64Array {
  const sums = new Float64Array(count);
  const table = cosines(turn);
  for (let k = 0; k < count; k++) {
    const step = first + k * stride;
    let sum = 0;
    let angle = ((terms.length - 1) * step) % turn;
    for (let j = terms.length - 1; j >= 0; j--) {
      sum += terms[j] * table[angle];
      angle -= step;
      if (angle < 0) angle += turn;
    }
    sums[k] = sum;
  }
  return sums;
}

function checkSeries(name: string, list: ArrayLike<number>, kind: number): void {
  checkWholeNumber(`The number of ${name}`, list?.length, 1);
  if (kind !== 1 && kind !== 2) refuseArgument(`kind is ${kind}. Chebyshev points are of kind 1 or 2.`);
}

/** The cₖ of the polynomial Σ cₖ Tₖ that takes these values at the ascending Chebyshev points. */
export function chebyshevCoefficients(values: ArrayLike<number>, kind: ChebyshevKind = 2): Float64Array {
  checkSeries("values", values, kind);
  const count = values.length;
  const last = count - 1;
  if (count === 1) return Float64Array.of(values[0]);
  const terms = new Float64Array(kind === 2 ? count : 2 * count);
  if (kind === 2) {
    for (let j = 0; j < count; j++) terms[j] = values[last - j] / (j === 0 || j === last ? 2 : 1);
  } else for (let j = 0; j < count; j++) terms[2 * j + 1] = values[last - j];
  const gaps = kind === 2 ? last : count;
  const sums = cosineSums(terms, kind === 2 ? 2 * last : 4 * count, count, 0, 1);
  for (let k = 0; k < count; k++) sums[k] = ((k === 0 || k === gaps ? 1 : 2) * sums[k]) / gaps;
  return sums;
}

/** The values of Σ cₖ Tₖ at `count` ascending Chebyshev points: by default as many as there are coefficients. */
export function chebyshevValues(
  coefficients: ArrayLike<number>,
  kind: ChebyshevKind = 2,
  count: number = coefficients?.length,
): Float64Array {
  checkSeries("coefficients", coefficients, kind);
  checkWholeNumber("count", count, 1);
  const terms = Float64Array.from(coefficients);
  const isSecond = kind === 2 && count > 1;
  return (
    isSecond ? cosineSums(terms, 2 * (count - 1), count, 0, 1) : cosineSums(terms, 4 * count, count, 1, 2)
  ).reverse();
}
