import { floaterHormannWeights } from "@barycol/nodes";
import { conditioningWarnings } from "./conditioning-warnings";
import { createInterpolant, type RangeOptions } from "./interpolant";
import type { ExtensibleInterpolant } from "./lagrange-interpolant";
import { sortSamples } from "./samples";

export interface RationalOptions extends RangeOptions {
  /** The degree of the blended polynomials. The default is 3, or less if there are too few nodes. */
  readonly blend?: number;
}

/** On equispaced nodes the constant grows like 2^blend, and stays below this for every blend up to 12. */
export const RATIONAL_LIMIT = 1e4;

/** The rational interpolant of Floater and Hormann (2007) through samples in any order. It has no real pole. */
export function rationalInterpolant(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: RationalOptions = {},
): ExtensibleInterpolant {
  const { nodes, values } = sortSamples(x, y);
  const { blend = Math.min(3, nodes.length - 1), interval, extrapolate } = options;
  const basis = { nodes, weights: floaterHormannWeights(nodes, blend) };
  const cure = "Lower the blend, space the nodes more evenly, or smooth the samples.";
  const warnings = conditioningWarnings(basis, RATIONAL_LIMIT, `The rational interpolant of blend ${blend}`, cure);
  return {
    ...createInterpolant(basis, values, { interval, extrapolate, warnings }),
    addNode: (node, value) => rationalInterpolant([...nodes, node], [...values, value], options),
  };
}
