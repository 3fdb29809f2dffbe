import { checkFinite, refuseArgument } from "@barycol/nodes";

/** Refuses a list that does not have the length which its use needs. */
export function checkLength(name: string, list: ArrayLike<unknown>, length: number): void {
  if (list?.length !== length)
    refuseArgument(`${name} has ${list?.length} entries where ${length} are needed. Give that many.`);
}

/** The number of points in a flat list of coordinates. */
export function countPoints(points: ArrayLike<number>, dimension: number): number {
  if (points?.length % dimension === 0) return points.length / dimension;
  checkFinite("points", points);
  return refuseArgument(
    `points has ${points.length} entries, not a multiple of ${dimension}. List the coordinates of one point after another.`,
  );
}

/** How many numbers a point gets: its value, then d for the gradient, then d² for the Hessian. */
export function outputWidth(dimension: number, order: number): number {
  if (order !== 0 && order !== 1 && order !== 2)
    refuseArgument(`order is ${order}. Give 0 for values, 1 to add gradients, or 2 to add Hessians.`);
  return 1 + (order > 0 ? dimension : 0) + (order > 1 ? dimension * dimension : 0);
}
