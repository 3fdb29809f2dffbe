import { gaussLegendre, type NodeSet, type Quadrature } from "@barycol/nodes";

const POINTS = 12;

/**
 * A Gauss rule on 12 points errs like Legendre coefficient 24, so coefficients 10 and 11 below this leave rounding
 * error only. Half a wave, which is what a cardinal function does in one gap, just passes.
 */
const TAIL = 4e-7;
const MOST_HALVINGS = 40;

function legendre(degree: number, x: number): number {
  let [previous, current] = [0, 1];
  for (let k = 0; k < degree; k++)
    [previous, current] = [current, ((2 * k + 1) * x * current - k * previous) / (k + 1)];
  return current;
}

/** Called with each point of a rule, its weight, and the cardinal functions there. The row is reused. */
export type QuadratureVisitor = (x: number, weight: number, row: Float64Array) => void;

/**
 * Integration of all cardinal functions over a stretch with no node inside, to rounding error. Rational ones may have
 * complex poles close by, which they share; the stretch is halved until the largest of them is resolved.
 */
export function gapQuadrature(
  { nodes }: NodeSet,
  fillRow: (x: number, row: Float64Array) => void,
): (from: number, to: number, visit: QuadratureVisitor) => void {
  const rule: Quadrature = gaussLegendre(POINTS);
  const tails = [POINTS - 2, POINTS - 1].map((degree) =>
    rule.nodes.map((s, q) => (degree + 0.5) * rule.weights[q] * legendre(degree, s)),
  );
  const rows = Array.from(rule.nodes, () => new Float64Array(nodes.length));

  function isResolved(from: number, to: number): boolean {
    const middle = rows[POINTS / 2];
    let largest = 0;
    for (let j = 1; j < middle.length; j++) if (Math.abs(middle[j]) > Math.abs(middle[largest])) largest = j;
    const size = Math.abs(middle[largest]);
    // Rounding, in the sum of the weights' terms and in the points themselves, sets a floor that halving cannot lower.
    const noise = 100 * Number.EPSILON * (size * nodes.length + Math.abs(from / (to - from)));
    const tail = (terms: Float64Array): number => terms.reduce((sum, term, q) => sum + term * rows[q][largest], 0);
    return !tails.some((terms) => Math.abs(tail(terms)) > size * (TAIL + noise));
  }

  function integrate(from: number, to: number, visit: QuadratureVisitor, depth = 0): void {
    if (from === to) return;
    const half = (to - from) / 2;
    for (let q = 0; q < POINTS; q++) fillRow(from + half * (1 + rule.nodes[q]), rows[q]);
    if (depth < MOST_HALVINGS && !isResolved(from, to)) {
      integrate(from, from + half, visit, depth + 1);
      integrate(from + half, to, visit, depth + 1);
    } else for (let q = 0; q < POINTS; q++) visit(from + half * (1 + rule.nodes[q]), half * rule.weights[q], rows[q]);
  }
  return (from, to, visit) => integrate(from, to, visit);
}
