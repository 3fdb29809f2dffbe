import { checkFinite, checkPositive, pickByName, trigonometricWeights } from "@barycol/nodes";
import { conditioningWarnings } from "./conditioning-warnings";
import { createInterpolant, type Interpolant } from "./interpolant";
import { type Samples, sortSamples } from "./samples";

export interface TrigonometricOptions {
  /** The default is 2π. */
  readonly period?: number;
  /**
   * `rational`, the default, has weights ±1: no real pole on any nodes, and spectral accuracy on evenly spaced or
   * smoothly mapped ones (Baltensperger 2002). `polynomial` is the trigonometric polynomial through the nodes.
   */
  readonly weights?: "rational" | "polynomial";
}

const periodicWeights = {
  rational: (nodes: Float64Array): Float64Array => nodes.map((_, j) => (j % 2 === 0 ? 1 : -1)),
  polynomial: trigonometricWeights,
};

/** Checks and sorts samples, after moving each into the period that starts at the lowest. */
export function wrapSamples(x: ArrayLike<number>, y: ArrayLike<number>, period: number): Samples {
  checkPositive("period", period);
  checkFinite("x", x);
  const start = Array.from(x).reduce((a, b) => Math.min(a, b), Infinity);
  return sortSamples(
    Array.from(x, (node) => node - period * Math.floor((node - start) / period)),
    y,
  );
}

/** The periodic interpolant through samples in any order and from any periods. */
export function trigonometricInterpolant(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: TrigonometricOptions = {},
): Interpolant {
  const { period = 2 * Math.PI, weights = "rational" } = options;
  const { nodes, values } = wrapSamples(x, y, period);
  const basis = { nodes, weights: pickByName("kind of weights", periodicWeights, weights)(nodes, period), period };
  const cure =
    weights === "rational" ? "Space the nodes more evenly, or smooth the samples." : 'Use weights: "rational".';
  return createInterpolant(basis, values, {
    warnings: conditioningWarnings(basis, 100, `The trigonometric ${weights} interpolant`, cure),
  });
}
