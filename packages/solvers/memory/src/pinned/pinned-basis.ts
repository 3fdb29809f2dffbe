import { basisKind, nodesKind } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { chebyshev2Nodes, type NodeFamily, type NodeSet } from "@barycol/nodes";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import { basisOf } from "../mesh/levels";
import type { Basis, Piece } from "../mesh/piece";
import { gaussRules } from "../mesh/rule";

export function refuseMethod(key: string, message: string): never {
  throw new BarycolError("UNSUPPORTED", message, { place: { path: ["method", key] } });
}

/** Whether the papers' scheme is asked for: derivatives of the interpolant on one grid, with rows for the conditions. */
export function isDifferential({ method, variables }: CheckedProblem): boolean {
  const { basis = "lagrange" } = variables[variables.length - 1].method;
  return method.time === "space-time" || method.quadrature !== undefined || basis !== "lagrange";
}

/** The nodes and weights on [0, 1] that the problem pins for its last variable. */
export function pinnedNodes({ variables }: CheckedProblem, count: number, context: SolveContext): NodeSet {
  const { basis = "lagrange", nodes: name, blend, map } = variables[variables.length - 1].method;
  if (map)
    refuseMethod(
      "map",
      "The variable of a memory term has a power map of its own. Leave out its map, or set mapSettings.power.",
    );
  const family = name ? context.method(nodesKind, name) : undefined;
  const nodes = (fallback: NodeFamily = chebyshev2Nodes) => (family ?? fallback)(count, [0, 1]);
  const { interpolation } = context.method(basisKind, basis)({ count, interval: [0, 1], wraps: false, blend, nodes });
  return interpolation.kind === "barycentric"
    ? interpolation
    : refuseMethod("basis", `The variable of a memory term takes the basis lagrange or rational, not ${basis}.`);
}

/**
 * The equal pieces that `pieces` or `steps` pins for the last variable, cut at its breakpoints. Those at an edge have the
 * map `mapSettings.power`, or else `powerAt` unless nodes of the user's choice would be moved by it.
 */
export function pinnedPieces(
  problem: CheckedProblem,
  ends: readonly number[],
  count: number,
  marches: boolean,
  powerAt: (edge: number) => number,
  context: SolveContext,
): Piece[] {
  const { from, breakpoints, method } = problem.variables[problem.variables.length - 1];
  const basis: Basis = method.nodes
    ? { nodeSet: pinnedNodes(problem, count, context), gauss: gaussRules(Math.max(count, 16)) }
    : basisOf(count, marches);
  const chosen = problem.method.mapSettings?.power;
  if (chosen !== undefined && !(chosen >= 1 && chosen <= 100))
    refuseMethod("mapSettings", `The power of the map is ${chosen}. Give one from 1 to 100.`);
  return ends.slice(1).map((to, k) => {
    const opens = ends[k] === from || breakpoints.includes(ends[k]);
    return { from: ends[k], to, basis, power: opens ? (chosen ?? (method.nodes ? 1 : powerAt(ends[k]))) : 1 };
  });
}
