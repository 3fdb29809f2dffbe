import { chebyshev1Nodes, chebyshev2Nodes, gaussLegendre, legendreNodes, type NodeFamily } from "@barycol/nodes";
import { type ChebyshevKind, chebyshevCoefficients, chebyshevValues } from "./chebyshev-transform";

/** Polynomials Φₗ that are orthonormal for the Gauss rule on a family of nodes. */
export interface OrthonormalSeries {
  readonly nodes: NodeFamily;
  coefficients(values: Float64Array): Float64Array;
  values(coefficients: Float64Array): Float64Array;
}

/** Φₗ = √(2/π) Tₗ, but √(1/π) Tₗ for l = 0 and, on the extrema, for the last. */
function chebyshev(kind: ChebyshevKind, nodes: NodeFamily): OrthonormalSeries {
  const norm = (l: number, { length }: Float64Array): number =>
    Math.sqrt(l === 0 || (kind === 2 && l === length - 1) ? Math.PI : Math.PI / 2);
  return {
    nodes,
    coefficients: (values) => chebyshevCoefficients(values, kind).map((c, l) => c * norm(l, values)),
    values: (coefficients) =>
      chebyshevValues(
        coefficients.map((b, l) => b / norm(l, coefficients)),
        kind,
      ),
  };
}

/** Calls `visit` with Φₗ = √(l + 1/2) Pₗ at each Gauss node j, and with that node's quadrature weight. */
function eachLegendreTerm(count: number, visit: (l: number, j: number, term: number, weight: number) => void): void {
  const { nodes, weights } = gaussLegendre(count);
  for (let j = 0; j < count; j++) {
    let previous = 0;
    let current = 1;
    for (let l = 0; l < count; l++) {
      visit(l, j, Math.sqrt(l + 0.5) * current, weights[j]);
      const next = ((2 * l + 1) * nodes[j] * current - l * previous) / (l + 1);
      previous = current;
      current = next;
    }
  }
}

const legendre: OrthonormalSeries = {
  nodes: legendreNodes,
  coefficients(values) {
    const coefficients = new Float64Array(values.length);
    eachLegendreTerm(values.length, (l, j, term, weight) => {
      coefficients[l] += weight * term * values[j];
    });
    return coefficients;
  },
  values(coefficients) {
    const values = new Float64Array(coefficients.length);
    eachLegendreTerm(values.length, (l, j, term) => {
      values[j] += term * coefficients[l];
    });
    return values;
  },
};

export const orthonormalSeries = {
  chebyshev1: /* @__PURE__ */ chebyshev(1, chebyshev1Nodes),
  chebyshev2: /* @__PURE__ */ chebyshev(2, chebyshev2Nodes),
  legendre,
};
