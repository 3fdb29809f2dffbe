import { cardinalRow } from "@barycol/interpolation";
import { axpy, createMatrix, type Matrix } from "@barycol/linalg";
import {
  checkWholeNumber,
  gaussJacobi,
  gaussLegendre,
  type NodeSet,
  type Quadrature,
  refuseArgument,
} from "@barycol/nodes";

export interface FractionalOptions {
  /** Where the memory starts, at or before the first node, which is the default. */
  readonly from?: number;
  /** Whether the kernel goes into the weight of the rule (`gauss-jacobi`, the default) or stays in the integrand. */
  readonly quadrature?: "gauss-jacobi" | "gauss-legendre";
  /** The points of one rule for the whole integral. Left out, there is a rule for each gap, exact to rounding. */
  readonly points?: number;
}

/** Empirical: enough for a cardinal function on one gap, rational ones included. */
const GAP_POINTS = 20;

/** A rule for ∫ d^exponent f(d) dd over [0, 1]. */
function endRule(
  exponent: number,
  { quadrature = "gauss-jacobi", points = GAP_POINTS }: FractionalOptions,
): Quadrature {
  checkWholeNumber("points", points, 1);
  if (quadrature === "gauss-jacobi") return gaussJacobi(points, 0, exponent, [0, 1]);
  if (quadrature !== "gauss-legendre")
    refuseArgument(`There is no quadrature "${quadrature}". Give gauss-jacobi or gauss-legendre.`);
  const { nodes, weights } = gaussLegendre(points, [0, 1]);
  return { nodes, weights: weights.map((weight, r) => weight * nodes[r] ** exponent) };
}

/** The matrix of ∫ (tᵢ - s)^exponent ℓⱼ⁽ᵈᵉʳⁱᵛᵃᵗⁱᵛᵉ⁾(s) ds / divisor, from the start of the memory to each node tᵢ. */
export function abelMatrix(
  nodeSet: NodeSet,
  exponent: number,
  derivative: number,
  divisor: number,
  options: FractionalOptions,
): Matrix {
  const { nodes } = nodeSet;
  const count = nodes.length;
  const { from = nodes[0] } = options;
  if (!(Number.isFinite(from) && from <= nodes[0]))
    refuseArgument(`from is ${from}. Give a point at or before the first node, ${nodes[0]}.`);
  const end = endRule(exponent, options);
  const plain = gaussLegendre(GAP_POINTS, [0, 1]);
  const matrix = createMatrix(count, count);
  const cardinals = new Float64Array(count);
  nodes.forEach((t, i) => {
    if (t === from) return;
    const row = matrix.data.subarray(i * count, (i + 1) * count);
    const add = (distance: number, weight: number) =>
      axpy(weight / divisor, cardinalRow(nodeSet, t - distance, derivative, cardinals), row);
    const reach = (gap: number) => t - (gap > 0 && options.points === undefined ? nodes[gap - 1] : from);
    let near = reach(i);
    for (const [r, z] of end.nodes.entries()) add(near * z, end.weights[r] * near ** (exponent + 1));
    for (let gap = i - 1; gap >= 0; gap--) {
      // No panel is wider than twice its distance from the singularity.
      while (near < reach(gap)) {
        const far = Math.min(3 * near, reach(gap));
        for (const [r, z] of plain.nodes.entries()) {
          const distance = near + (far - near) * z;
          add(distance, plain.weights[r] * (far - near) * distance ** exponent);
        }
        near = far;
      }
    }
  });
  return matrix;
}
