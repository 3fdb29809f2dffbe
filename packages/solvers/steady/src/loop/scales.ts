import type { DiscreteSystem, Linearization, Term, Values } from "@barycol/discretization";
import { normMax } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";

/** Where each unknown, and then each scalar, ends in a state. */
export function blockEnds({ unknowns, scalars, space }: DiscreteSystem): number[] {
  return Array.from({ length: unknowns + scalars }, (_, j) =>
    j < unknowns ? (j + 1) * space.size : unknowns * (space.size - 1) + j + 1,
  );
}

export function blockMagnitudes(vector: Float64Array, ends: readonly number[]): number[] {
  return ends.map((end, j) => normMax(vector.subarray(ends[j - 1] ?? 0, end)));
}

/** The size of a term's derivative on a wave as long as the domain. */
export function waveFactor({ variables }: CheckedProblem, { orders }: Pick<Term, "orders">): number {
  return orders.reduce((factor, order, v) => factor * (Math.PI / (variables[v].to - variables[v].from)) ** order, 1);
}

function typical(values: Values): number {
  if (typeof values === "number") return Math.abs(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) if (Number.isFinite(values[i])) sum += Math.abs(values[i]);
  return sum / values.length;
}

/** The magnitude at which a block's own terms would match the others in the equations that hold it. */
function balancingMagnitude(
  problem: CheckedProblem,
  { system, forms }: Linearization,
  magnitudes: readonly number[],
  block: number,
): number {
  const ratios = forms.slice(0, system.unknowns).flatMap(({ terms, scalars }, equation) => {
    const sizes = [
      ...terms.map((term) => ({ of: term.unknown, size: typical(term.coefficient) * waveFactor(problem, term) })),
      ...scalars.map(({ scalar, coefficient }) => ({ of: system.unknowns + scalar, size: typical(coefficient) })),
    ];
    const own = sizes.reduce((sum, { of, size }) => (of === block ? sum + size : sum), 0);
    const others = sizes.reduce((sum, { of, size }) => (of === block ? sum : sum + size * magnitudes[of]), 0);
    return own > 0 && (block === equation || block >= system.unknowns || system.lowered?.includes(block))
      ? [others / own]
      : [];
  });
  // A pressure is one quantity in the equations of all velocities, of which only some may move.
  return ratios.length > 0 ? (system.lowered?.includes(block) ? Math.max : Math.min)(...ratios) : 0;
}

/** A quantity this far below the terms that produce it is their rounding, or the truncation error of a zero. */
const NOISE = 1e-12;

/**
 * The largest magnitude of each unknown and scalar; both parts of a complex unknown share one. A quantity that is zero
 * has no digits of its own, and is measured against the terms that cancel in it.
 */
export function scalesOf(
  problem: CheckedProblem,
  system: DiscreteSystem,
  magnitudes: readonly number[],
  linearization?: Linearization,
): number[] {
  const shared = [...magnitudes];
  for (const { re, im } of problem.quantities)
    if (im !== undefined) shared[re] = shared[im] = Math.max(magnitudes[re], magnitudes[im]);
  const largest = Math.max(...shared);
  const scaleOf = (magnitude: number, j: number): number => {
    const isScalar = j >= system.unknowns;
    const isSuspect = linearization && (isScalar || magnitude < 1e-6 * largest);
    const natural = isSuspect ? balancingMagnitude(problem, linearization, shared, j) : 0;
    const isMultiplier = isScalar && problem.scalars[j - system.unknowns].name.startsWith(MULTIPLIER);
    return (isMultiplier || magnitude < NOISE * natural ? Math.max(natural, magnitude) : magnitude) || largest || 1;
  };
  if (!system.lowered) return shared.map(scaleOf);
  // Under a constraint several quantities can be zero at once, so each is measured against the scales found before it.
  for (const j of new Set([...system.lowered, ...shared.keys()])) shared[j] = scaleOf(shared[j], j);
  return shared;
}

/** Starts the name of a scalar that the solver adds. No name of a user's holds a space. */
export const MULTIPLIER = "multiplier ";

/** The largest entry of a vector, each block relative to its scale. */
export function relativeSize(vector: Float64Array, ends: readonly number[], scales: readonly number[]): number {
  return Math.max(...blockMagnitudes(vector, ends).map((size, j) => size / scales[j]));
}
