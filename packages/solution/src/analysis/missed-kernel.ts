import type { Warning } from "@barycol/errors";
import {
  constant,
  createFeatureFinder,
  type Formula,
  type Integral,
  substitute,
  variable,
  visit,
} from "@barycol/expression";
import { gaussLegendre } from "@barycol/nodes";
import type { CheckedProblem } from "@barycol/problem";
import type { Result } from "../result";

/** Shares of their intervals at which the other variables are held. */
const PLACES = [0.07, 0.29, 0.53, 0.73, 0.97];

/** The variable of the problem that an integral runs along. */
export function directionOf({ integrand, variable: inner }: Integral): number {
  let direction = -1;
  visit(integrand, (node) => {
    if (node.kind === "unknown" && direction < 0)
      direction = node.at?.findIndex((at) => at?.kind === "variable" && at.index === inner) ?? -1;
  });
  return direction;
}

/** On a box, an integral over space has a Gauss rule on each piece of the grid, and all grids may miss a narrow kernel. */
export function missedKernel(
  { variables, equations, conditions, time }: CheckedProblem,
  { field }: Result,
): Warning | undefined {
  if (variables.length === 1 || field.kind !== "box") return undefined;
  const integrals: Integral[] = [];
  visit(
    [...equations, ...conditions].map(({ residual }) => residual),
    (node) => {
      if (node.kind === "integral") integrals.push(node);
    },
  );
  const directions = new Map(integrals.map((node) => [node.variable, directionOf(node)]));
  const isMissed = (node: Integral): boolean => {
    const { integrand, variable: inner, from, to } = node;
    const direction = directionOf(node);
    const axis = field.patches.at(-1)?.axes.find((each) => each.variable === direction);
    if (!axis || direction === time || from.kind !== "constant" || to.kind !== "constant") return false;
    const [low, high] = [Math.min(from.value, to.value), Math.max(from.value, to.value)];
    const edges = [low, ...axis.pieces.map((piece) => piece.from).filter((x) => x > low && x < high), high];
    const count = Math.max(16, ...axis.pieces.map(({ nodes }) => nodes.length)) + 8;
    const points = edges.slice(1).flatMap((end, p) => [...gaussLegendre(count, [edges[p], end]).nodes]);
    const heldAt = (share: number, f: Formula): Formula =>
      substitute(f, (part) => {
        if (part.kind === "unknown") return part;
        if (part.kind === "integral") return heldAt(share, part.integrand);
        if (part.kind !== "variable") return undefined;
        const own = variables[part.index] ?? variables[directions.get(part.index) ?? -1] ?? variables[direction];
        return part.index === inner ? variable(0) : constant(own.from + share * (own.to - own.from));
      });
    const find = createFeatureFinder(
      PLACES.map((share) => heldAt(share, integrand)),
      1,
    );
    return (find?.([{ edges: [low, high], points: Float64Array.from(points) }]).length ?? 0) > 0;
  };
  if (!integrals.some(isMissed)) return undefined;
  return {
    code: "UNRESOLVED",
    message:
      "The kernel of an integral over space has a narrow peak that falls between the points of the grid, so its effect is missing. Widen the peak, or add breakpoints close around it.",
  };
}
