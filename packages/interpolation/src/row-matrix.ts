import type { Matrix } from "@barycol/linalg";
import { checkWholeNumber, refuseArgument } from "@barycol/nodes";

/** Refuses a point, an order or an output array that cannot make a row of `count` entries. */
export function checkRow(count: number, x: number, order: number, out: Float64Array): void {
  checkWholeNumber("order", order, 0);
  if (!Number.isFinite(x)) refuseArgument(`The point is ${x}. Give a finite number.`);
  if (out.length < count) refuseArgument(`out has ${out.length} entries for ${count} nodes. Give one for each node.`);
}

/** Sets entry k to minus the sum of the others, added from the far ends inwards, where the terms grow. */
export function setNegativeSum(row: Float64Array, count: number, k: number): void {
  let left = 0;
  let right = 0;
  for (let j = 0; j < k; j++) left += row[j];
  for (let j = count - 1; j > k; j--) right += row[j];
  row[k] = 0 - (left + right);
}

/** A matrix with one row for each point. */
export function rowMatrix(
  points: ArrayLike<number>,
  columns: number,
  fill: (x: number, row: Float64Array) => void,
): Matrix {
  const data = new Float64Array(points.length * columns);
  for (let i = 0; i < points.length; i++) fill(points[i], data.subarray(i * columns, (i + 1) * columns));
  return { rows: points.length, columns, data };
}
