import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import { pieceEnds } from "../space/variable-axis";
import type { LineModel } from "./model";

/** The most entries in a banded matrix: with its factors, about 300 MB. */
const MAX_ENTRIES = 8e6;

/** Whether a problem has one variable and pins none of the choices that only a grid of values offers. */
export function suitsLine({ variables, region, method }: CheckedProblem): boolean {
  if (variables.length !== 1 || region) return false;
  const { basis, nodes, map, blend } = variables[0].method;
  return [basis, nodes, map, blend, method.boundary, method.differentiation, method.join, method.linearSolver].every(
    (choice) => choice === undefined,
  );
}

/** The most pieces that fit in memory with so many collocation points on each. */
export function maxPieces({ orders, scalars }: LineModel, count: number): number {
  const block = orders.reduce((total, order) => total + order + count, scalars.length);
  return Math.floor(MAX_ENTRIES / (2 * block * block));
}

/** The collocation points per piece of the solution that checks one with `count`. */
export const finerCount = (count: number): number => 2 * Math.ceil(0.75 * count);

/** The pieces to start from, the collocation points on each, and whether the user has fixed either. */
export function firstEdges(
  problem: CheckedProblem,
  model: LineModel,
): { edges: readonly number[]; count: number; isFixed: boolean } {
  const [axis] = problem.variables;
  const { points, pieces } = axis.method;
  const order = Math.max(...model.orders);
  const unknowns = model.orders.length;
  // Large systems get fewer points, since the work grows with the cube of a piece's size.
  const count = points === undefined ? (unknowns > 24 ? 8 : unknowns > 8 ? 12 : 16) : points - order;
  if (count < 1) {
    const message = `An equation of order ${order} needs at least ${order + 1} points, and has ${points}. Raise points.`;
    throw new BarycolError("INVALID_PROBLEM", message, { place: { path: ["method", "points"] } });
  }
  const total = (pieces ?? 1) + model.edges.length - 2;
  if (total > maxPieces(model, count)) {
    throw new BarycolError(
      "LIMIT",
      `${total} pieces of ${count + order} points for ${unknowns} unknowns are too many to hold. Use fewer.`,
    );
  }
  const edges =
    pieces === undefined ? model.edges : [...new Set([...model.edges, ...pieceEnds(axis)])].sort((a, b) => a - b);
  return { edges, count, isFixed: points !== undefined || pieces !== undefined };
}
