import { gamma } from "@barycol/expression";
import { checkInterval, checkPositive, gaussJacobi, gaussLegendre, type Interval } from "@barycol/nodes";

/** Σ weights[i] exp(-rates[i] t). */
export interface ExponentialSum {
  readonly rates: Float64Array;
  readonly weights: Float64Array;
}

const POINTS = 8;
/** exp(-36) is below rounding. */
const CUTOFF = 36;

/**
 * A sum of exponentials that equals t^(-power) on the interval to a relative 1e-11, for powers up to 2. It discretises
 * ∫ exp(-p t) p^(power - 1) dp / Γ(power) with Gauss rules on intervals that double (Jiang, Zhang, Zhang & Zhang 2017).
 */
export function exponentialSum(power: number, interval: Interval): ExponentialSum {
  checkPositive("power", power);
  checkInterval(interval);
  const [shortest, longest] = interval;
  checkPositive("the start of the interval", shortest);
  const first = gaussJacobi(POINTS, 0, power - 1, [0, 1 / longest]);
  const rates = [...first.nodes];
  const weights = [...first.weights];
  const rule = gaussLegendre(POINTS, [1, 2]);
  for (let low = 1 / longest; low * shortest < CUTOFF; low *= 2) {
    for (const [r, z] of rule.nodes.entries()) {
      rates.push(low * z);
      weights.push(low * rule.weights[r] * (low * z) ** (power - 1));
    }
  }
  const divisor = gamma(power);
  return { rates: Float64Array.from(rates), weights: Float64Array.from(weights, (weight) => weight / divisor) };
}
