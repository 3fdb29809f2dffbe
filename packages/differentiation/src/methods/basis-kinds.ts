import { BarycolError } from "@barycol/errors";
import type { Basis } from "@barycol/interpolation";
import { chebyshev2Nodes, type Interval, lagrangeWeights, type NodeSet, periodicNodes } from "@barycol/nodes";

export function spanOf({ nodes, period }: Basis): Interval {
  return [nodes[0], period === undefined ? nodes[nodes.length - 1] : nodes[0] + period];
}

function areProportional(a: Float64Array, b: Float64Array, tolerance: number): boolean {
  const middle = a.length >> 1;
  return a.every((entry, j) => Math.abs((entry / a[middle]) * (b[middle] / b[j]) - 1) <= tolerance);
}

function matches(basis: Basis, { nodes, weights }: NodeSet): boolean {
  const rounding = 4 * Number.EPSILON * Math.max(...spanOf(basis).map(Math.abs));
  return (
    nodes.every((x, j) => Math.abs(x - basis.nodes[j]) <= rounding) && areProportional(basis.weights, weights, 1e-7)
  );
}

/** Whether the basis is the polynomial on Chebyshev extrema, or the trigonometric one on evenly spaced nodes. */
export function isStandard(basis: Basis): boolean {
  const family = basis.period === undefined ? chebyshev2Nodes : periodicNodes;
  return matches(basis, family(basis.nodes.length, spanOf(basis)));
}

/** Whether the weights are the polynomial's, to what the rounding of the nodes allows. */
export function isPolynomial(basis: Basis): boolean {
  const { nodes, weights, period } = basis;
  if (period !== undefined) return false;
  const size = Math.max(...spanOf(basis).map(Math.abs));
  const rounding = nodes.reduce((sum, x, j) => (j > 0 ? sum + size / (x - nodes[j - 1]) : sum), nodes.length);
  return areProportional(weights, lagrangeWeights(nodes), 8 * Number.EPSILON * rounding);
}

export function refuseBasis(method: string, needs: string): never {
  throw new BarycolError(
    "UNSUPPORTED",
    `The ${method} method needs ${needs}. Use negative-sum, which takes any basis.`,
  );
}

/** Refuses a rational basis. */
export function checkPolynomial(method: string, basis: Basis): void {
  if (!isStandard(basis) && !isPolynomial(basis))
    refuseBasis(method, "a polynomial's weights, or evenly spaced periodic nodes");
}
