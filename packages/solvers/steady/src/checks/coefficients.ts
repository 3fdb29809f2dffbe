import { evaluate, type Formula, leavesOf, partial } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";

/** The coefficient of a derivative at a point: 0 if it is absent, NaN if it depends on the unknowns. */
export type CoefficientOf = (point: readonly number[], ...variables: number[]) => number;

/** The coefficients of one unknown in one formula. A derivative is named by its variables: u_xxy is 0, 0, 1. */
export function coefficientsOf(formula: Formula, unknown: number): CoefficientOf {
  const slopes = new Map<string, Formula>();
  for (const leaf of leavesOf(formula)) {
    if (leaf.kind !== "unknown" || leaf.index !== unknown || leaf.at) continue;
    slopes.set(leaf.orders.flatMap((order, v) => new Array<number>(order).fill(v)).join(), partial(formula, leaf));
  }
  return (point, ...variables) => {
    const slope = slopes.get(variables.sort().join());
    return slope ? evaluate(slope, point, () => Number.NaN) : 0;
  };
}

/** Fractions that no symmetry or simple period favours. */
export const ODD_FRACTIONS: readonly number[] = [0.4713, 0.0831, 0.9277, 0.2599, 0.7193];

/** A few points inside the box, with some variables fixed. */
export function samplePoints({ variables }: CheckedProblem, fixed: readonly (number | undefined)[] = []): number[][] {
  return ODD_FRACTIONS.map((_, j) =>
    variables.map(
      ({ from, to }, v) => fixed[v] ?? from + (to - from) * ODD_FRACTIONS[(j * (v + 1) + v) % ODD_FRACTIONS.length],
    ),
  );
}

/** The points at a fraction of the way in from one side. */
export function nearSide(problem: CheckedProblem, variable: number, end: number, fraction = 0): number[][] {
  const { from, to } = problem.variables[variable];
  const fixed: number[] = [];
  fixed[variable] = end === 0 ? from + fraction * (to - from) : to - fraction * (to - from);
  return samplePoints(problem, fixed);
}
