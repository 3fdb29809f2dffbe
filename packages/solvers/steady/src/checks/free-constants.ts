import { fixedVariables } from "@barycol/discretization";
import { BarycolError, type Warning } from "@barycol/errors";
import { add, dependsOn, type Formula, scalar } from "@barycol/expression";
import { type CheckedProblem, type Condition, starRadii } from "@barycol/problem";
import type { SolvedSpace } from "../loop/family";
import { MULTIPLIER } from "../loop/scales";
import { objection } from "./objection";
import { pairingOf } from "./pairing";

/** Whether a condition is one number, such as an integral or a value at a point, in two or more variables. */
export function isSingleNumber(condition: Condition, { variables }: CheckedProblem): boolean {
  return (
    variables.length > 1 &&
    condition.location.kind === "general" &&
    fixedVariables(condition, [...variables.keys()]).length === variables.length
  );
}

/** A point of a region that is easy to type, since the corner of the box around it lies outside. */
function pointInRegion({ region }: CheckedProblem): readonly number[] | undefined {
  if (region?.kind !== "star") return region?.vertices[0];
  const [[outer], [inner]] = starRadii(region)(Float64Array.of(0));
  const [x, y] = region.center;
  return [region.innerRadius ? Number((x + (outer + inner) / 2).toPrecision(10)) : x, y];
}

/**
 * An unknown that only appears differentiated is fixed only up to a constant. If a single number, such as its mean,
 * fixes that, its equation gains an unknown constant source, which comes out as zero if the data allow a solution.
 */
export function withMultipliers(problem: CheckedProblem): { problem: CheckedProblem; warnings: Warning[] } {
  const holds = ({ residual }: { readonly residual: Formula }, k: number): boolean =>
    dependsOn(
      residual,
      (node) => node.kind === "unknown" && node.index === k && node.orders.every((order) => order === 0),
    );
  const single = problem.conditions.filter((condition) => isSingleNumber(condition, problem));
  const rest = [...problem.equations, ...problem.conditions.filter((condition) => !single.includes(condition))];
  const floating = [...problem.unknowns.keys()].filter((k) => !rest.some((entry) => holds(entry, k)));
  const free = floating.find((k) => !single.some((condition) => holds(condition, k)));
  if (free !== undefined) {
    const name = problem.unknowns[free];
    const point = problem.variables
      .map(({ name, from }, v) => `${name}=${pointInRegion(problem)?.[v] ?? from}`)
      .join(", ");
    const message = `Only derivatives of ${name} appear, so any constant can be added to a solution, and there is none unless the sources balance the fluxes. Add a condition such as ${name}(${point}) = 0.`;
    return {
      problem,
      warnings: objection(problem, new BarycolError("SINGULAR", message, { place: { path: ["conditions"] } })),
    };
  }
  const chosen = floating.slice(0, Math.max(0, single.length - problem.scalars.length));
  if (chosen.length === 0) return { problem, warnings: [] };
  const { equationOf } = pairingOf(problem);
  const equations = problem.equations.map((equation, e) => {
    const k = equationOf.indexOf(e);
    return chosen.includes(k)
      ? { ...equation, residual: add(equation.residual, scalar(`${MULTIPLIER}${k}`)) }
      : equation;
  });
  const scalars = [...problem.scalars, ...chosen.map((k) => ({ name: `${MULTIPLIER}${k}`, start: 0 }))];
  return { problem: { ...problem, equations, scalars }, warnings: [] };
}

export function checkMultipliers(
  problem: CheckedProblem,
  { state, scales, space }: SolvedSpace<unknown>,
  estimate: number,
): Warning[] {
  const unknowns = problem.unknowns.length;
  return problem.scalars.flatMap(({ name }, j) => {
    const excess = state[unknowns * space.size + j];
    if (
      !name.startsWith(MULTIPLIER) ||
      !(Math.abs(excess) > Math.max(10 * estimate, problem.tolerance) * scales[unknowns + j])
    )
      return [];
    const message = `There is no solution, because the sources do not balance the fluxes through the boundary: the equation is off by the constant ${Number(excess.toPrecision(6))}. Correct the data.`;
    return objection(problem, new BarycolError("SINGULAR", message, { place: { path: ["conditions"] } }));
  });
}
