import { axpy } from "@barycol/linalg";
import type { LineFactorization } from "./factor";
import { boundsOf, sampleLine } from "./grid";
import type { LineSystem } from "./system";

/** Repeatable numbers in [-1, 1] with no pattern that a solution could share. */
export function scatter(i: number): number {
  const mixed = Math.imul(i + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) / 2 ** 31;
}

/**
 * How the state moves when every term of the system changes in its last digit: partly at random, as sums do, and partly
 * in step with the unknown, as a rounded coefficient does.
 */
export function roundingResponse(
  { grid, model }: LineSystem,
  factorization: LineFactorization,
  state: Float64Array,
): Float64Array {
  const change = factorization.termSizes(state);
  const count = grid.points.length;
  for (const [k, equation] of model.equationOf.entries()) {
    const values = sampleLine(grid, state, k, 0);
    for (let j = 0, i = equation * count; j < count; j++, i++)
      change[i] *= Number.EPSILON * (scatter(i) + Math.sign(values[j]) / 2);
  }
  for (let i = model.equations.length * count; i < change.length; i++) change[i] *= Number.EPSILON * scatter(i);
  return factorization.solve(change);
}

/**
 * Whether rounding can change the function that the operator shrinks most by a good part of itself. Unlike a condition
 * number, this does not depend on the scale of rows, columns or pieces.
 */
export function isSingularLine(system: LineSystem, factorization: LineFactorization): boolean {
  const size = (state: Float64Array): number => Math.max(...boundsOf(system.grid, state));
  const load = factorization.termSizes(new Float64Array(system.size).fill(1));
  for (let i = 0; i < load.length; i++) load[i] *= 0.5 + scatter(i);
  let probe = factorization.solve(load);
  for (let round = 0; round < 3; round++) {
    const response = roundingResponse(system, factorization, probe);
    if (size(response) < (round < 2 ? 1e-4 : 1e-2) * size(probe)) return false;
    probe = response;
  }
  return true;
}

/** How the state moves when the points move in their last digit. Steep data make this the larger effect of rounding. */
export function jitterResponse(
  system: LineSystem,
  factorization: LineFactorization,
  state: Float64Array,
  trial: number,
): Float64Array {
  const { points } = system.grid;
  const moved = points.map((x, i) => x + x * Number.EPSILON * scatter(i + trial * points.length));
  return factorization.solve(axpy(-1, system.residual(state), system.residual(state, moved)));
}
