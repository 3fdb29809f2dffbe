import { chebyshev2Nodes, type Interval, mapNodes, type NodeFamily, type NodeSet } from "@barycol/nodes";
import type { CheckedProblem, DomainVariable } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import { type Axis, createAxis } from "@barycol/tensor";
import { lagrangeBasis, trigonometricBasis } from "./bases";
import { basisKind, differentiationKind, mapKind, nodesKind } from "./method-kinds";

/** The ends of a variable's pieces: its bounds, its breakpoints, and the cuts of `method.pieces`. */
export function pieceEnds({ from, to, breakpoints, method: { pieces = 1 } }: DomainVariable): number[] {
  const cuts = Array.from({ length: pieces - 1 }, (_, j) => from + ((to - from) * (j + 1)) / pieces);
  const distinct = cuts.filter((cut) => breakpoints.every((x) => Math.abs(x - cut) > 1e-9 * (to - from)));
  return [from, ...[...breakpoints, ...distinct].sort((a, b) => a - b), to];
}

/**
 * The axis of one variable, with the basis, nodes and map that the problem pins. By default it has Chebyshev points,
 * or a trigonometric basis for a period in one piece. `points` is the count in each piece, or one count for each,
 * and `moves` take the nodes of a piece there from [-1, 1], in place of the affine map.
 */
export function variableAxis(
  problem: CheckedProblem,
  position: number,
  points: number | readonly number[],
  context: Pick<SolveContext, "method">,
  ends: readonly number[] = pieceEnds(problem.variables[position]),
  moves: readonly (((standard: NodeSet) => NodeSet) | undefined)[] = [],
): Axis {
  const { periodic, method } = problem.variables[position];
  const wraps = periodic && ends.length === 2;
  const isFourier = wraps && !method.map && (method.nodes ?? "equispaced") === "equispaced";
  const basis = method.basis ? context.method(basisKind, method.basis) : isFourier ? trigonometricBasis : lagrangeBasis;
  const family = method.nodes ? context.method(nodesKind, method.nodes) : undefined;
  const map = method.map ? context.method(mapKind, method.map) : undefined;
  const variant = problem.method.differentiation;
  const differentiation = variant ? context.method(differentiationKind, variant) : undefined;
  const pieces = ends.slice(1).map((to, p) => {
    const interval: Interval = [ends[p], to];
    const count = typeof points === "number" ? points : points[p];
    const move =
      moves[p] ?? (map && ((standard: NodeSet) => mapNodes(standard, map(interval, problem.method.mapSettings))));
    const nodes = (fallback: NodeFamily = chebyshev2Nodes): NodeSet =>
      move ? move((family ?? fallback)(count)) : (family ?? fallback)(count, interval);
    return basis({ count, interval, wraps, blend: method.blend, nodes, differentiation });
  });
  return createAxis(pieces, periodic);
}
