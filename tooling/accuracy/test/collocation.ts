import { axpy, factorLU, type Matrix, matrixFrom, normMax } from "@barycol/linalg";

/** A row of a linear system, and its right-hand side. */
export type Equation = readonly [Float64Array, number];

/** Σₘ factorsₘ times row i of matrix m. */
export function combinedRow(matrices: readonly Matrix[], i: number, factors: readonly number[]): Float64Array {
  const { columns } = matrices[0];
  const row = new Float64Array(columns);
  for (const [m, factor] of factors.entries())
    axpy(factor, matrices[m].data.subarray(i * columns, (i + 1) * columns), row);
  return row;
}

/** Solves after scaling each row by a power of two, which rounds nothing, to a largest entry near 1. */
export function solveRows(equations: readonly Equation[]): Float64Array {
  const scales = equations.map(([row]) => 2 ** -Math.round(Math.log2(normMax(row))));
  const matrix = matrixFrom(equations.map(([row], i) => row.map((entry) => entry * scales[i])));
  return factorLU(matrix).solve(Float64Array.from(equations, ([, side], i) => side * scales[i]));
}

/** A condition Σₘ factorsₘ u⁽ᵐ⁾ = value at the left end (0) or the right (-1). */
export type Condition = readonly [end: 0 | -1, factors: readonly number[], value: number];

export interface BoundaryProblem {
  /** The factors of u, u′, … in the equation. */
  readonly factors: (x: number) => number[];
  readonly source: (x: number, node: number) => number;
  readonly conditions: readonly Condition[];
}

export function interiorRows(
  nodes: Float64Array,
  matrices: readonly Matrix[],
  { factors, source }: BoundaryProblem,
): Equation[] {
  return Array.from(nodes, (x, i) => [combinedRow(matrices, i, factors(x)), source(x, i)]);
}

export function conditionRow(matrices: readonly Matrix[], [end, factors, value]: Condition): Equation {
  return [combinedRow(matrices, end === 0 ? 0 : matrices[0].rows - 1, factors), value];
}

/** Collocation in which each condition replaces the equation at the nearest free node. */
export function solveByReplacement(
  nodes: Float64Array,
  matrices: readonly Matrix[],
  problem: BoundaryProblem,
): Float64Array {
  const equations = interiorRows(nodes, matrices, problem);
  let [left, right] = [0, nodes.length - 1];
  for (const condition of problem.conditions)
    equations[condition[0] === 0 ? left++ : right--] = conditionRow(matrices, condition);
  return solveRows(equations);
}
