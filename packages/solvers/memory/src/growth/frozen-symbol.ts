import type { Complex } from "@barycol/linalg";

/** What a derivative or an integral multiplies exp(s t) by, for s of this modulus and angle. */
export type Multiplier = (modulus: number, angle: number) => Complex;

/** Linearised equations, frozen at an instant: the sum of the parts is singular where exp(s t) solves them. */
export interface FrozenSymbol {
  readonly size: number;
  readonly parts: readonly { readonly multiplier: Multiplier; readonly matrix: Float64Array }[];
  /** Whether it holds the transform of a kernel, which is right only to a few per cent. */
  readonly isRough: boolean;
  /** The number of growing modes that conditions further on hold down. */
  readonly held?: number;
}

/** s^order times another multiplier. */
export const ofOrder =
  (order: number, other?: Multiplier): Multiplier =>
  (modulus, angle) => {
    const size = modulus ** order;
    const [a, b] = [size * Math.cos(order * angle), size * Math.sin(order * angle)];
    const { re, im } = other?.(modulus, angle) ?? { re: 1, im: 0 };
    return { re: a * re - b * im, im: a * im + b * re };
  };

/** The lags at which a kernel is sampled: they halve from this one down. */
export const lagsUpTo = (longest: number): Float64Array =>
  Float64Array.from({ length: 38 }, (_, j) => longest * 2 ** (j - 37));

/** The Laplace transform of the broken line through a kernel's samples, as a line plus a ramp (lag − τ)₊ at each bend. */
export function ofKernel(lags: Float64Array, values: Float64Array): Multiplier {
  const last = lags.length - 1;
  const slopes = lags.slice(1).map((lag, j) => (values[j + 1] - values[j]) / (lag - lags[j]));
  const [slope, height] = [slopes[last - 1], values[last] - slopes[last - 1] * lags[last]];
  return (modulus, angle) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    // The transform times s².
    let [re, im] = [slope + height * modulus * cos, height * modulus * sin];
    for (let j = 1; j < last; j++) {
      const [bend, x, y] = [slopes[j] - slopes[j - 1], lags[j] * modulus * cos, lags[j] * modulus * sin];
      const isShort = lags[j] * modulus < 1e-3;
      const decay = isShort ? 0 : Math.exp(-x);
      re += bend * (isShort ? (x * x - y * y) / 2 : (decay && decay * Math.cos(y)) - 1 + x);
      im += bend * (isShort ? x * y : y - (decay && decay * Math.sin(y)));
    }
    const [a, b] = [(cos * cos - sin * sin) / modulus ** 2, (-2 * cos * sin) / modulus ** 2];
    return { re: a * re - b * im, im: a * im + b * re };
  };
}

/** The logarithm of the symbol's determinant, on any branch, by elimination with partial pivoting. */
export function logDeterminant({ size: n, parts }: FrozenSymbol, modulus: number, angle: number): Complex {
  const [re, im] = [new Array<number>(n * n).fill(0), new Array<number>(n * n).fill(0)];
  for (const { multiplier, matrix } of parts) {
    const factor = multiplier(modulus, angle);
    for (let q = 0; q < re.length; q++) {
      re[q] += factor.re * matrix[q];
      im[q] += factor.im * matrix[q];
    }
  }
  const sizeAt = (q: number): number => Math.abs(re[q]) + Math.abs(im[q]);
  const log = { re: 0, im: 0 };
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (sizeAt(i * n + k) > sizeAt(best * n + k)) best = i;
    for (let j = k; j < n && best > k; j++) {
      const [p, q] = [k * n + j, best * n + j];
      [re[p], im[p], re[q], im[q]] = [re[q], im[q], -re[p], -im[p]];
    }
    const length = Math.hypot(re[k * n + k], im[k * n + k]);
    const [cos, sin] = [re[k * n + k] / length, im[k * n + k] / length];
    log.re += Math.log(length);
    log.im += Math.atan2(sin, cos);
    for (let i = k + 1; i < n; i++) {
      const a = (re[i * n + k] * cos + im[i * n + k] * sin) / length;
      const b = (im[i * n + k] * cos - re[i * n + k] * sin) / length;
      for (let j = k + 1; j < n; j++) {
        re[i * n + j] -= a * re[k * n + j] - b * im[k * n + j];
        im[i * n + j] -= a * im[k * n + j] + b * re[k * n + j];
      }
    }
  }
  return log;
}
