import { createMatrix, type Matrix } from "@barycol/linalg";

/**
 * The products of the first 0, 1, … `count` factors a(j) + b(j) θ, as rows of coefficients in θ. They are written into
 * `room`, since a step that is cheap cannot afford new arrays.
 */
export function runningProducts(
  count: number,
  a: (j: number) => number,
  b: (j: number) => number,
  room: Float64Array,
): Matrix {
  const width = count + 1;
  room.fill(0, 0, width * width);
  room[0] = 1;
  for (let j = 0; j < count; j++) {
    const constant = a(j);
    const slope = b(j);
    for (let m = 0, at = j * width; m <= j; m++, at++) {
      room[at + width] += constant * room[at];
      room[at + width + 1] = slope * room[at];
    }
  }
  return createMatrix(width, width, room.subarray(0, width * width));
}

/** The mean of one of the polynomials over [0, 1]. */
export function meanOf({ columns, data }: Matrix, row: number): number {
  let sum = 0;
  for (let m = 0; m < columns; m++) sum += data[row * columns + m] / (m + 1);
  return sum;
}
