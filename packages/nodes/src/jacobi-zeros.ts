import { checkWholeNumber, refuseArgument } from "./arguments";
import { tridiagonalEigenvalues } from "./tridiagonal-eigenvalues";

/** A zero on [0, 1]. Its distance from each end has full relative accuracy, however small. */
export interface JacobiZero {
  readonly left: number;
  readonly right: number;
  /** Its Gauss weight, where all of them add up to 1. */
  readonly share: number;
}

/**
 * Off-diagonal entries bₘ of the recurrence bₘ₊₁ Sₘ₊₁ = s Sₘ - bₘ Sₘ₋₁, whose S₂ₖ(√t) are orthonormal for the weight
 * (1 - t)^alpha t^beta. With no diagonal to subtract, small zeros keep their digits (Chihara 1978, ch. I §8-9).
 */
function recurrence(count: number, alpha: number, beta: number): Float64Array {
  const [p, q] = [alpha + 1, beta + 1];
  const sum = p + q;
  const b = new Float64Array(2 * count + 1);
  b[1] = Math.sqrt(q / sum);
  for (let k = 1; k <= count; k++) {
    b[2 * k] = Math.sqrt((k * (k - 1 + p)) / ((2 * k - 2 + sum) * (2 * k - 1 + sum)));
    if (k < count) b[2 * k + 1] = Math.sqrt(((k + q) * (k - 1 + sum)) / ((2 * k - 1 + sum) * (2 * k + sum)));
  }
  return b;
}

/** The zeros to a few digits: asymptotic for small exponents (Gatteschi & Pittaluga 1985), else Golub & Welsch 1969. */
function estimates(count: number, alpha: number, beta: number, b: Float64Array): Float64Array {
  if (Math.min(alpha, beta) >= -0.5 && Math.max(alpha, beta) <= 1) {
    const rho = 2 * count + alpha + beta + 1;
    return Float64Array.from({ length: count }, (_, k) => {
      const angle = ((2 * k + beta + 1.5) * Math.PI) / rho;
      const tangent = Math.tan(angle / 2);
      return Math.sin((angle + ((0.25 - beta ** 2) / tangent - (0.25 - alpha ** 2) * tangent) / rho ** 2) / 2) ** 2;
    });
  }
  const diagonal = Float64Array.from({ length: count }, (_, k) => b[2 * k] ** 2 + b[2 * k + 1] ** 2);
  const beside = diagonal.map((_, k) => b[2 * k + 1] * b[2 * k + 2]);
  return tridiagonalEigenvalues(diagonal, beside);
}

/** Newton's method in t = s², with the slope from the differentiated recurrence. The weight is 1 / Σ S₂ₖ². */
function polish(estimate: number, b: Float64Array): { zero: number; share: number } {
  let zero = Math.max(estimate, Number.EPSILON ** 2);
  let share = 0;
  let isClose = false;
  for (let iteration = 0; iteration < 20; iteration++) {
    // `odd` is S₂ₖ₋₁ / s, so that no square root rounds the zero.
    let even = 1;
    let odd = 0;
    let evenSlope = 0;
    let oddSlope = 0;
    let sum = 0;
    let scale = 1;
    for (let m = 0; m + 2 < b.length; m += 2) {
      sum += even * even;
      const first = 1 / b[m + 1];
      const second = 1 / b[m + 2];
      odd = (even - b[m] * odd) * first;
      oddSlope = (evenSlope - b[m] * oddSlope) * first;
      even = (zero * odd - b[m + 1] * even) * second;
      evenSlope = (odd + zero * oddSlope - b[m + 1] * evenSlope) * second;
      if (sum > 1e200) {
        even *= 1e-100;
        odd *= 1e-100;
        evenSlope *= 1e-100;
        oddSlope *= 1e-100;
        sum *= 1e-200;
        scale *= 1e-200;
      }
    }
    const step = even / evenSlope;
    zero -= step;
    share = scale / sum;
    if (isClose || Math.abs(step) <= 2 * Number.EPSILON * zero) break;
    isClose = Math.abs(step) * b.length <= 1e-8 * zero;
  }
  return { zero, share };
}

/** The ascending zeros of the Jacobi polynomial for the weight (1 - t)^alpha t^beta on [0, 1]. */
export function jacobiZeros(count: number, alpha: number, beta: number): JacobiZero[] {
  checkWholeNumber("count", count, 0);
  if (!(alpha > -1 && beta > -1 && alpha + beta < 1e6)) {
    refuseArgument(`The Jacobi exponents are ${alpha} and ${beta}. Give numbers above -1, with a sum below 1e6.`);
  }
  const [fromLeft, fromRight] = [recurrence(count, alpha, beta), recurrence(count, beta, alpha)];
  const zeros: JacobiZero[] = [];
  for (const [j, estimate] of estimates(count, alpha, beta, fromLeft).entries()) {
    const mirror = alpha === beta ? zeros[count - 1 - j] : undefined;
    if (mirror) zeros.push({ left: mirror.right, right: mirror.left, share: mirror.share });
    else if (alpha === beta && 2 * j + 1 === count)
      zeros.push({ left: 0.5, right: 0.5, share: polish(0.5, fromLeft).share });
    else if (estimate <= 0.5) {
      const { zero, share } = polish(estimate, fromLeft);
      zeros.push({ left: zero, right: 1 - zero, share });
    } else {
      const { zero, share } = polish(1 - estimate, fromRight);
      zeros.push({ left: 1 - zero, right: zero, share });
    }
  }
  return zeros;
}
