import {
  checkFinite,
  checkPositive,
  checkWholeNumber,
  type Interval,
  pickByName,
  refuseArgument,
} from "@barycol/nodes";
import { largestFrom } from "./chebyshev-series";
import { chooseCutoff, penalty } from "./cutoff";
import { createInterpolant, type Interpolant } from "./interpolant";
import { orthonormalSeries } from "./orthonormal-series";

export interface GaussSampleOptions {
  /** The family at whose ascending nodes the values were taken. The default is `chebyshev2`. */
  readonly nodes?: keyof typeof orthonormalSeries;
  /** The default is [-1, 1]. */
  readonly interval?: Interval;
}

export interface RegularizeOptions extends GaussSampleOptions {
  readonly penalty: "l2" | "l1";
  readonly lambda: number;
  /** The penalty's weight on each degree. The default is 1. */
  readonly mu?: number | ((degree: number) => number);
}

export interface DenoiseOptions extends GaussSampleOptions {
  /** The degree that is halved. By default generalised cross-validation picks it. */
  readonly cutoff?: number;
}

const minimisers = {
  l2: (a: number, lambda: number, mu: number): number => a / (1 + lambda * mu * mu),
  l1: (a: number, lambda: number, mu: number): number => Math.sign(a) * Math.max(Math.abs(a) - (lambda * mu) / 2, 0),
};

function filtered(
  samples: ArrayLike<number>,
  options: GaussSampleOptions,
  filter: (coefficients: Float64Array) => Float64Array,
): Interpolant {
  const { nodes = "chebyshev2", interval = [-1, 1] } = options;
  const series = pickByName("family of Gauss nodes", orthonormalSeries, nodes);
  checkFinite("values", samples);
  checkWholeNumber("The number of values", samples.length, 1);
  const values = series.values(filter(series.coefficients(Float64Array.from(samples))));
  return createInterpolant(series.nodes(values.length, interval), values, { interval, form: "barycentric" });
}

function checkStrength(name: string, value: number): number {
  if (!(Number.isFinite(value) && value >= 0)) refuseArgument(`${name} is ${value}. Give a finite number, 0 or above.`);
  return value;
}

/**
 * The polynomial Σ bₗ Φₗ that minimises the Gauss sum of its squared misfit plus λ Σ (μₗ bₗ)² or λ Σ μₗ |bₗ| (An & Wu).
 * The Φₗ are orthonormal on the nodes, so each coefficient shrinks on its own.
 */
export function regularize(values: ArrayLike<number>, options: RegularizeOptions): Interpolant {
  const minimiser = pickByName("penalty", minimisers, options?.penalty);
  const { lambda, mu = 1 } = options;
  checkStrength("lambda", lambda);
  const weight = (l: number): number => checkStrength(`mu of degree ${l}`, typeof mu === "function" ? mu(l) : mu);
  return filtered(values, options, (coefficients) => coefficients.map((a, l) => minimiser(a, lambda, weight(l))));
}

/** Generalised cross-validation: the squared residual over the square of the freedom left (Craven & Wahba 1979). */
function crossValidate(coefficients: Float64Array): number {
  const scale = largestFrom(coefficients) || 1;
  function score(cutoff: number): number {
    let residual = 0;
    let freedom = 0;
    for (let l = 1; l < coefficients.length; l++) {
      const removed = 1 / (1 + 1 / penalty(l, cutoff));
      residual += ((removed * coefficients[l]) / scale) ** 2;
      freedom += removed;
    }
    return residual / freedom ** 2;
  }
  return chooseCutoff(score, coefficients.length, 1.03);
}

/** Removes noise of unknown size from values at Gauss nodes, by the l2 penalty with λ = 1 and μₗ = (l / cutoff)⁴. */
export function denoise(
  values: ArrayLike<number>,
  options: DenoiseOptions = {},
): Interpolant & { readonly cutoff: number } {
  if (options.cutoff !== undefined) checkPositive("cutoff", options.cutoff);
  let cutoff = 0;
  const interpolant = filtered(values, options, (coefficients) => {
    cutoff = options.cutoff ?? crossValidate(coefficients);
    return coefficients.map((a, l) => a / (1 + penalty(l, cutoff)));
  });
  return { ...interpolant, cutoff };
}
