import { BarycolError } from "@barycol/errors";
import { type CheckedProblem, outlineOf } from "@barycol/problem";
import { type PolygonNodes, polygonNodes, signedArea } from "@barycol/rbf";
import type { SolveContext } from "@barycol/registry";
import { layoutKind } from "./methods";

export interface ScatteredNodes extends PolygonNodes {
  readonly count: number;
  readonly spacing: number;
}

export const hasPinnedNodes = ({ variables }: CheckedProblem): boolean =>
  variables.slice(0, 2).some(({ method }) => method.points !== undefined);

/** The spacing at which a polygon holds about so many nodes, of which a share lie on its edge and in the layer there. */
function spacingFor(problem: CheckedProblem, count: number): number {
  const polygon = outlineOf(problem);
  const perimeter = polygon.reduce((sum, [x, y], j) => {
    const [u, v] = polygon[(j + 1) % polygon.length];
    return sum + Math.hypot(u - x, v - y);
  }, 0);
  const half = 0.6 * perimeter;
  return (half + Math.sqrt(half * half + count * Math.abs(signedArea(polygon)))) / count;
}

/**
 * The nodes at `density` times the usual resolution. That is the pinned grid over the box around the polygon, or else
 * about `count` nodes.
 */
export function scatteredNodes(
  problem: CheckedProblem,
  context: SolveContext,
  count: number,
  density: number,
): ScatteredNodes {
  const [x, y] = problem.variables;
  const isPinned = hasPinnedNodes(problem);
  const steps = [x, y].map(({ from, to, method }) => {
    const points = method.points ?? x.method.points ?? y.method.points;
    return (points ? (to - from) / Math.max(1, points - 1) : spacingFor(problem, count)) / density;
  });
  const name = x.method.nodes ?? y.method.nodes ?? (isPinned ? "equispaced" : "layered");
  const nodes = polygonNodes(outlineOf(problem), steps, context.method(layoutKind, name));
  if (density >= 1 && nodes.points.length / 2 === nodes.starts.at(-1)) {
    const cure = isPinned ? "Raise method.points." : "It is too thin: stretch a variable, or use a box.";
    throw new BarycolError("INVALID_PROBLEM", `No node lies inside the region. ${cure}`, {
      place: { path: isPinned ? ["method", "points"] : ["region"] },
    });
  }
  return { ...nodes, count: nodes.points.length / 2, spacing: Math.max(...steps) };
}
