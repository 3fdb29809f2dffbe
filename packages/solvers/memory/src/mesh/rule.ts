import { gaussJacobi, lagrangeWeights, type NodeSet, type Quadrature } from "@barycol/nodes";

/** Nodes on [0, 1] that serve to interpolate, to integrate, and to judge whether they resolve a function. */
export interface Rule extends NodeSet {
  readonly quadrature: Float64Array;
  /** At the nodes, the two highest polynomials that are orthonormal in the quadrature, scaled to a mass of 1. */
  readonly highest: readonly [Float64Array, Float64Array];
}

/** Barycentric weights annihilate all degrees but the highest, so over the quadrature weights they are its polynomial. */
export function ruleFrom({ nodes, weights: quadrature }: Quadrature): Rule {
  const weights = lagrangeWeights(nodes);
  const mass = quadrature.reduce((sum, weight) => sum + weight, 0);
  const mean = (f: (r: number) => number) => quadrature.reduce((sum, weight, r) => sum + weight * f(r), 0) / mass;
  const normalize = (p: Float64Array) => {
    const norm = Math.sqrt(mean((r) => p[r] ** 2)) || 1;
    return p.map((value) => value / norm);
  };
  const last = normalize(weights.map((weight, r) => weight / quadrature[r]));
  const center = mean((r) => nodes[r] * last[r] ** 2);
  return {
    nodes,
    weights,
    quadrature,
    highest: [last, normalize(last.map((value, r) => (nodes[r] - center) * value))],
  };
}

/** The Gauss rule for the weight z^exponent on [0, 1]. */
export type GaussRules = (exponent: number) => Rule;

export function gaussRules(count: number): GaussRules {
  const rules = new Map<number, Rule>();
  return (exponent) => {
    const rule = rules.get(exponent) ?? ruleFrom(gaussJacobi(count, 0, exponent, [0, 1]));
    rules.set(exponent, rule);
    return rule;
  };
}

/** The size of the two highest coefficients of the interpolant, over all columns of `values`, whose rows are nodes. */
export function tailOf({ quadrature, highest: [last, second] }: Rule, values: Float64Array): number {
  const count = quadrature.length;
  const width = values.length / count;
  let tail = 0;
  for (let column = 0; column < width; column++) {
    let a = 0;
    let b = 0;
    for (let r = 0; r < count; r++) {
      const value = quadrature[r] * (values[r * width + column] - values[column]);
      a += last[r] * value;
      b += second[r] * value;
    }
    tail = Math.max(tail, Math.abs(a), Math.abs(b) / 2);
  }
  // An orthonormal polynomial of degree n reaches √(2n + 1) at the ends.
  return tail * Math.sqrt(2 * count);
}
