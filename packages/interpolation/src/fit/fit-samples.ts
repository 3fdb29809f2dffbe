import { counted, type Warning } from "@barycol/errors";
import { checkPositive, lagrangeWeights, pickByName, refuseArgument, trigonometricWeights } from "@barycol/nodes";
import { createInterpolant, type Interpolant, type RangeOptions } from "../interpolant";
import { lagrangeInterpolant } from "../lagrange-interpolant";
import { lebesgueConstant } from "../lebesgue-constant";
import { rationalInterpolant } from "../rational-interpolant";
import { type Samples, sortSamples } from "../samples";
import { trigonometricInterpolant } from "../trigonometric-interpolant";
import { type BlendChoice, chooseBlend } from "./choose-blend";

import { isEvenlySpaced, periodicSamples } from "./periodic-samples";
import { smoothSamples } from "./smooth-samples";

const fitBases = ["lagrange", "rational", "trigonometric"] as const;

export type FitBasis = (typeof fitBases)[number];

export interface FitOptions extends RangeOptions {
  readonly basis?: FitBasis;
  /** The period, or `true` to take it from the samples. */
  readonly periodic?: boolean | number;
  /** `true` removes noise, as much as cross-validation finds. A number is the degree above which it is removed. */
  readonly smooth?: boolean | number;
  /** The degree of the rational basis. By default it is the one that best predicts samples left out. */
  readonly blend?: number;
}

export interface Fit extends Interpolant {
  readonly basis: FitBasis;
  /** What was picked, in words. */
  readonly description: string;
  readonly blend?: number;
  /** The degree above which smoothing damps the samples. */
  readonly cutoff?: number;
}

/** Whether the polynomial is as well-conditioned as on Gauss nodes, whose constant grows like √n at worst. */
function suitsPolynomial(nodes: Float64Array): boolean {
  const count = nodes.length;
  // Good nodes crowd at the ends like 1/n². Testing that first spares many even samples the O(n²) weights.
  if (count > 200 && (nodes[1] - nodes[0]) * count > 0.5 * (nodes[count - 1] - nodes[0])) return false;
  return lebesgueConstant({ nodes, weights: lagrangeWeights(nodes) }) <= 5 + Math.sqrt(count);
}

/** Many samples that their neighbours predict no better than to 2% of the range are noisy or too sparse (empirical). */
function roughnessWarnings({ values }: Samples, error: number): Warning[] {
  const sorted = values.toSorted();
  const share = error / (sorted[sorted.length - 1] - sorted[0]);
  if (values.length < 30 || !(share > 0.02 && share < Infinity)) return [];
  const message = `Neighbouring samples predict one another only to ${error.toPrecision(2)}, so values between them are rough and derivatives more so. If the samples are noisy, smooth them.`;
  return [{ code: "ROUGH_SAMPLES", message }];
}

function withWarnings(fit: Fit, warnings: readonly Warning[]): Fit {
  return { ...fit, warnings: [...warnings, ...fit.warnings] };
}

function fitSmooth(samples: Samples, smooth: true | number, options: RangeOptions & { period?: number }): Fit {
  if (smooth !== true) checkPositive("smooth", smooth);
  const fit = smoothSamples(samples, smooth === true ? undefined : smooth, options);
  const series = options.period === undefined ? "Chebyshev series" : `Fourier series of period ${options.period}`;
  const description = `${series} fitted to ${samples.nodes.length} samples, damped above degree ${Number(fit.cutoff.toPrecision(3))}`;
  return { ...fit, basis: options.period === undefined ? "lagrange" : "trigonometric", description };
}

function fitPeriodic(samples: Samples, period: number): Fit {
  const { nodes, values } = samples;

  const isEven = isEvenlySpaced(nodes, period / nodes.length);
  const isExact = nodes.every((x, j) => Math.abs(x - nodes[0] - (j * period) / nodes.length) <= 1e-14 * period);
  const isPolynomial =
    !isExact &&
    nodes.length <= 4000 &&
    lebesgueConstant({ nodes, weights: trigonometricWeights(nodes, period), period }) <= 100;
  const fit = trigonometricInterpolant(nodes, values, { period, weights: isPolynomial ? "polynomial" : "rational" });
  const kind = isPolynomial || isEven ? "trigonometric polynomial" : "rational trigonometric interpolant";
  const description = `${kind} of period ${period} through ${nodes.length} samples`;

  const warnings = roughnessWarnings(samples, chooseBlend(samples).error);
  return withWarnings({ ...fit, basis: "trigonometric", description }, warnings);
}

function checkOptions({ basis, periodic, smooth, blend }: FitOptions): void {
  if (basis !== undefined) pickByName("basis", Object.fromEntries(fitBases.map((name) => [name, true])), basis);
  if (typeof periodic === "number") checkPositive("periodic", periodic);
  const isSmooth = smooth !== undefined && smooth !== false;
  if (periodic && basis !== undefined && basis !== "trigonometric") {
    refuseArgument(`The ${basis} basis is not periodic. Leave out the basis, or choose trigonometric.`);
  }
  if (blend !== undefined && (periodic || isSmooth || (basis ?? "rational") !== "rational")) {
    refuseArgument(
      "blend belongs to the rational basis, which is neither periodic nor smoothed. Leave one of them out.",
    );
  }
  if (isSmooth && basis === "rational")
    refuseArgument("Smoothing fits a series, not the rational basis. Leave one of them out.");
}

/**
 * A sound interpolant for samples in any order: the polynomial where the nodes suit it, otherwise the rational one.
 * It refuses points beyond the samples unless `interval` covers them or `extrapolate` is set.
 */
export function fitSamples(x: ArrayLike<number>, y: ArrayLike<number>, options: FitOptions = {}): Fit {
  checkOptions(options);
  const { basis, smooth = false, interval, extrapolate = false } = options;
  const samples = sortSamples(x, y);
  const periodic = options.periodic || basis === "trigonometric";
  if (periodic) {
    const turn = periodicSamples(samples, periodic);
    const { period } = turn;
    return withWarnings(
      smooth === false ? fitPeriodic(turn, period) : fitSmooth(turn, smooth, { period }),
      turn.warnings,
    );
  }
  const range = { interval, extrapolate };
  if (smooth !== false) return fitSmooth(samples, smooth, range);
  const { nodes, values } = samples;
  const through = `through ${counted(nodes.length, "sample")}`;
  if (basis === "lagrange" || (basis === undefined && options.blend === undefined && suitsPolynomial(nodes))) {
    const description = `polynomial of degree ${nodes.length - 1} ${through}`;
    return { ...lagrangeInterpolant(nodes, values, range), basis: "lagrange", description };
  }
  const { blend, error, gradedWeights }: BlendChoice =
    options.blend === undefined ? chooseBlend(samples) : { blend: options.blend, error: 0 };
  const description = `Floater–Hormann rational interpolant of blend ${blend}${gradedWeights ? ", mapped to the graded nodes," : ""} ${through}`;
  const fit = gradedWeights
    ? createInterpolant({ nodes, weights: gradedWeights }, values, range)
    : rationalInterpolant(nodes, values, { ...range, blend });
  return withWarnings({ ...fit, basis: "rational", description, blend }, roughnessWarnings(samples, error));
}
