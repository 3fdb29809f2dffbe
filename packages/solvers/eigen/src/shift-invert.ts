import { scatter } from "@barycol/discretization";
import { axpy } from "@barycol/linalg";
import type { Operator } from "./arnoldi";
import type { Level, Pencil } from "./level";
import type { EigenStatement } from "./statement";

/**
 * The operator whose eigenvalues are 1 / μ, where (A₀ + μ A₁ + …) v = 0. A polynomial of degree d acts on the d blocks
 * (μ / unit)ᵏ v of its companion form; `unit` should be about as large as the wanted μ.
 */
export function shiftInvert<Grid>(
  { degree, isSplit }: EigenStatement,
  level: Level<Grid>,
  pencil: Pencil,
  unit: number,
): Operator {
  const { size } = level;

  const block = (vector: Float64Array, k: number): Float64Array => vector.subarray(k * size, (k + 1) * size);
  const apply = (vector: Float64Array): Float64Array => {
    const rightSide = new Float64Array(size);
    for (let k = 0; k < degree; k++) axpy(-(unit ** k), pencil.apply(k + 1, block(vector, k)), rightSide);
    const first = pencil.solve(rightSide);
    if (degree === 1) return first;
    const image = new Float64Array(degree * size);
    image.set(first);
    for (let i = size; i < image.length; i++) image[i] = vector[i - size] / unit;
    return image;
  };
  const turn = (vector: Float64Array): Float64Array => {
    const turned = new Float64Array(vector.length);
    for (let k = 0; k < degree; k++) turned.set(level.turn(block(vector, k)), k * size);
    return turned;
  };
  return { size: degree * size, apply, turn: isSplit ? turn : undefined };
}

/** The size of a typical eigenvalue of the grid: the median over the rows of |A₀ x| / |A_d x|, to the power 1 / d. */
export function naturalScale({ degree }: EigenStatement, pencil: Pencil, size: number): number {
  const x = new Float64Array(size).map((_, i) => scatter(i));
  const highest = pencil.apply(degree, x);
  const ratios = pencil
    .apply(0, x)
    .map((value, i) => Math.abs(value / highest[i]))
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio))
    .sort();
  return (ratios[ratios.length >> 1] ?? 1) ** (1 / degree);
}
