import { gamma } from "@barycol/expression";
import { axpy, createMatrix, type Matrix } from "@barycol/linalg";
import { checkPositive, checkWholeNumber, refuseArgument } from "@barycol/nodes";

/** The L1 formula on uniform steps: the Caputo derivative at the new level is `weight` × the new increment + `past()`. */
export interface L1History {
  readonly weight: number;
  /** What the earlier increments add. The array is reused. */
  readonly past: () => Float64Array;
  /** Records the increment of the step just taken. */
  readonly push: (increment: Float64Array) => void;
}

export interface L1Shape {
  /** Between 0 and 1. */
  readonly order: number;
  readonly step: number;
  readonly steps: number;
  /** The length of a state. */
  readonly size: number;
}

export type L1HistoryFactory = (shape: L1Shape) => L1History;

/** Takes the increments of a finished block of steps, and writes what all steps so far add to each step of the next. */
export type DistantPast = (increments: Matrix, out: Matrix) => void;

/** The weight ((lag + 1)^(1 - α) - lag^(1 - α)) τ^(-α) / Γ(2 - α) of the increment `lag` steps back, for each lag. */
export function l1Weights({ order, step }: L1Shape, count: number): Float64Array {
  const first = step ** -order / gamma(2 - order);
  return Float64Array.from({ length: count }, (_, lag) =>
    lag === 0 ? first : first * lag ** (1 - order) * Math.expm1((1 - order) * Math.log1p(1 / lag)),
  );
}

/** Sums the current block of steps directly, and leaves earlier blocks to matrix products, once for each block. */
export function blockedHistory(shape: L1Shape, block: number, createDistantPast: () => DistantPast): L1History {
  const { order, step, steps, size } = shape;
  if (!(order > 0 && order < 1)) refuseArgument(`The order is ${order}. The L1 formula needs one between 0 and 1.`);
  checkPositive("step", step);
  checkWholeNumber("steps", steps, 1);
  checkWholeNumber("size", size, 1);
  const distantPast = createDistantPast();
  const weights = l1Weights(shape, block);
  const increments = createMatrix(block, size);
  const sums = createMatrix(block, size);
  const rows = Array.from({ length: block }, (_, i) => sums.data.subarray(i * size, (i + 1) * size));
  let position = 0;
  let taken = 0;
  return {
    weight: weights[0],
    past: () => rows[position],
    push(increment) {
      if (++taken > steps) refuseArgument(`This history was made for ${steps} steps. Make one for more.`);
      increments.data.set(increment, position * size);
      for (let i = position + 1; i < block; i++) axpy(weights[i - position], increment, rows[i]);
      position = (position + 1) % block;
      if (position === 0 && taken < steps) distantPast(increments, sums);
    },
  };
}
