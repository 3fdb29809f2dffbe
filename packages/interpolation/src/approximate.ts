import { BarycolError } from "@barycol/errors";
import {
  affineMap,
  chebyshev2Nodes,
  checkPositive,
  checkWholeNumber,
  type Interval,
  refuseArgument,
} from "@barycol/nodes";
import { chebyshevSum, largestFrom } from "./chebyshev-series";
import { chebyshevCoefficients, chebyshevValues } from "./chebyshev-transform";
import { createInterpolant, type Interpolant } from "./interpolant";

export interface ApproximateOptions {
  /** The default is [-1, 1]. */
  readonly interval?: Interval;
  /** The largest error, relative to the function's largest magnitude. The default is 1e-13. */
  readonly tolerance?: number;
  /** The default is 65,537. */
  readonly maxPoints?: number;
}

export interface Approximation extends Interpolant {
  /** Of the Chebyshev series on the interval. */
  readonly coefficients: Float64Array;
  /** In the measure of the tolerance. */
  readonly errorEstimate: number;
  /** If false, this is the best result reached, and a warning says why. */
  readonly converged: boolean;
}

/** Points that lie on no grid expose a feature between the nodes, and a wave that aliases on them. */
const PROBES = 512;
const GOLDEN = 0.6180339887498949;

/** The leading terms without which the rest add up to at most `budget`, and that sum. Rounding noise is not counted. */
function chop(coefficients: Float64Array, budget: number, noise: number): { series: Float64Array; dropped: number } {
  let length = coefficients.length;
  let dropped = 0;
  for (; length > 1; length--) {
    const size = Math.abs(coefficients[length - 1]);
    if (size <= noise) continue;
    if (dropped + size > budget) break;
    dropped += size;
  }
  return { series: coefficients.slice(0, length), dropped };
}

/** A Chebyshev interpolant of a function, with as few points as the tolerance allows. The grid doubles until it does. */
export function approximate(f: (x: number) => number, options: ApproximateOptions = {}): Approximation {
  const { interval = [-1, 1], tolerance = 1e-13, maxPoints = 65_537 } = options;
  if (typeof f !== "function") refuseArgument("approximate needs a function. For samples, use fitSamples.");
  checkPositive("tolerance", tolerance);
  checkWholeNumber("maxPoints", maxPoints, 17);
  const { at, inverse } = affineMap(interval);
  function sample(x: number): number {
    const value = f(x);
    if (Number.isFinite(value)) return value;
    throw new BarycolError(
      "NOT_FINITE",
      `The function is ${value} at ${x}. Give it a finite value there, or narrow the interval.`,
    );
  }
  const probes = Float64Array.from({ length: PROBES }, (_, k) => at(2 * (((k + 1) * GOLDEN) % 1) - 1));
  const probed = probes.map(sample);
  let best = { series: new Float64Array(1) as Float64Array, error: Infinity };
  let values = new Float64Array(0);
  let isStalled = false;
  for (let count = 17; count <= maxPoints && best.error > tolerance && !isStalled; count = 2 * count - 1) {
    const known = values;
    values = chebyshev2Nodes(count, interval).nodes.map((x, j) =>
      j % 2 === 0 && known.length > 0 ? known[j / 2] : sample(x),
    );
    const scale = Math.max(largestFrom(values), largestFrom(probed)) || 1;
    const coefficients = chebyshevCoefficients(values);
    // A flat tail this low is the rounding of the function itself, which more points do not lessen.
    const tail = largestFrom(coefficients, count - (count >> 2));
    const isFlat = tail < 1e-12 * scale && largestFrom(coefficients, count >> 1) <= 2 * tail;
    const noise = Math.max(Number.EPSILON * scale, isFlat && count > 65 ? 2 * tail : 0);
    const { series, dropped } = chop(coefficients, (tolerance * scale) / 4, noise);
    // If the series has not ended, the terms that it lacks are taken to add up like its upper half, twice for aliasing.
    const isEnded = series.length <= count - (count >> 2);
    const lacking = isEnded ? 0 : 2 * coefficients.subarray(count >> 1).reduce((sum, c) => sum + Math.abs(c), 0);
    const misfit = largestFrom(probes.map((x, k) => chebyshevSum(series, inverse(x)) - probed[k]));
    const error = Math.max(1.5 * misfit, dropped + lacking) / scale + 2 * Number.EPSILON;
    isStalled = isEnded && error < 1e-9 && error > best.error / 2;
    if (error < best.error || best.error > 1e-9) best = { series, error };
  }
  const { series, error } = best;
  const converged = error <= tolerance;
  const cause = isStalled
    ? "rounding in its values allows no better. Raise the tolerance"
    : `${values.length} points do not resolve it. Split the interval where it is not smooth, or use aaa`;
  const warnings = converged
    ? []
    : [
        {
          code: "UNRESOLVED",
          message: `The function is matched to ${error.toExponential(1)}, not ${tolerance}: ${cause}.`,
        },
      ];
  const interpolant = createInterpolant(chebyshev2Nodes(series.length, interval), chebyshevValues(series), {
    interval,
    form: "barycentric",
    warnings,
  });
  return { ...interpolant, coefficients: series, errorEstimate: error, converged };
}
