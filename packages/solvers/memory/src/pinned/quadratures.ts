import { caputoMatrix, type FractionalOptions, integrationMatrix } from "@barycol/differentiation";
import { cardinalRow } from "@barycol/interpolation";
import { createMatrix, type Matrix, multiplyVector, transpose } from "@barycol/linalg";
import type { NodeSet } from "@barycol/nodes";
import type { CheckedProblem } from "@barycol/problem";
import { type MethodEntry, type MethodKind, methodKind, type SolveContext } from "@barycol/registry";
import { firstPanels, type Integration, limitsAt } from "../line/first-panels";
import { Panel } from "../mesh/panel";
import { distance, type Piece, spotAt } from "../mesh/piece";
import { gaussRules } from "../mesh/rule";

/** How memory terms are taken on one pinned grid. */
export interface MemoryQuadrature {
  readonly caputo: FractionalOptions["quadrature"];
  /** The one panel of each integral. Left out, the rules are adapted to rounding. */
  readonly panels: (piece: Piece, points?: number) => Integration["panels"] | undefined;
}

const quadratureKind: MethodKind<MemoryQuadrature> = methodKind("quadrature", "memory terms on a pinned grid");

/** One Gauss rule from limit to limit, with a singular kernel in its weight or not. */
function gaussPanels(weighted: boolean): MemoryQuadrature["panels"] {
  return (_, points) => {
    if (points === undefined) return undefined;
    const rules = gaussRules(points);
    return (integral, target, owner, layout) => {
      const limits = limitsAt(integral, target, layout);
      const sign = Math.sign(distance(...limits));
      const [start, end] = sign > 0 ? limits : limits.reverse();
      const [below, above] = weighted ? integral.shape.exponents : [0, 0];
      const exponents = [start === target ? above : 0, end === target ? below : 0] as const;
      return sign === 0 ? [] : [{ owner, sign, panel: new Panel({ start, end, exponents, rules }) }];
    };
  };
}

/** The Nyström rule: the integrand is interpolated on all nodes, even those beyond the limits, and that is integrated. */
const nystromPanels: MemoryQuadrature["panels"] = (piece) => {
  const { nodeSet } = piece.basis;
  const count = nodeSet.nodes.length;
  const own = {
    ...nodeSet,
    quadrature: new Float64Array(count),
    highest: [new Float64Array(count), new Float64Array(count)],
  } as const;
  const panel = new Panel({ start: spotAt(piece, 0), end: spotAt(piece, 1), exponents: [0, 0], rules: () => own });
  const integrals = transpose(integrationMatrix(nodeSet, 1, 0));
  return (integral, target, owner, layout) => {
    const [low, high] = limitsAt(integral, target, layout).map(({ z }) =>
      multiplyVector(integrals, cardinalRow(nodeSet, z)),
    );
    return [{ owner, sign: 1, panel, weights: high.map((weight, j) => (piece.to - piece.from) * (weight - low[j])) }];
  };
};

export const quadratures: readonly MethodEntry[] = [
  quadratureKind.entry("gauss-jacobi", "Gauss rules with a singular kernel as their weight", {
    caputo: "gauss-jacobi",
    panels: gaussPanels(true),
  }),
  quadratureKind.entry("gauss-legendre", "Gauss–Legendre rules on the whole integrand", {
    caputo: "gauss-legendre",
    panels: gaussPanels(false),
  }),
  quadratureKind.entry("operational-matrix", "The matrix of integration of the basis, on the integrand at the nodes", {
    caputo: "gauss-jacobi",
    panels: nystromPanels,
  }),
];

export function integrationOn(piece: Piece, { method }: CheckedProblem, context: SolveContext): Integration {
  const panels = context
    .method(quadratureKind, method.quadrature ?? "gauss-jacobi")
    .panels(piece, method.quadraturePoints);
  return panels ? { panels, tolerance: Number.POSITIVE_INFINITY } : { panels: firstPanels, tolerance: 1e-13 };
}

/** The matrix of a derivative of whole or fractional order, for nodes on [0, 1] that stand for an interval of this length. */
export function derivativeOn(
  nodeSet: NodeSet,
  length: number,
  order: number,
  { method }: CheckedProblem,
  context: SolveContext,
): Matrix {
  const { caputo: quadrature } = context.method(quadratureKind, method.quadrature ?? "gauss-jacobi");
  const { rows, data } = caputoMatrix(nodeSet, order, { from: 0, quadrature, points: method.quadraturePoints });
  return createMatrix(
    rows,
    rows,
    data.map((entry) => entry / length ** order),
  );
}
