import { BarycolError, type Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import { type CoefficientOf, samplePoints } from "./coefficients";
import type { Tally } from "./count";
import { objection } from "./objection";

/** What makes one equation ill-posed in the plane of two variables, judged by its leading terms (Hadamard 1923). */
function fault(
  problem: CheckedProblem,
  tallies: readonly Tally[],
  of: CoefficientOf,
  a: number,
  b: number,
): string | undefined {
  const { name, from, to, periodic } = problem.variables[a];
  const other = problem.variables[b];
  const [{ order, ends, others }, across] = [tallies[a], tallies[b]];
  const everywhere = (test: (point: number[]) => boolean): boolean => samplePoints(problem).every(test);
  const discriminant = (p: number[]): number => of(p, a, b) ** 2 - 4 * of(p, a, a) * of(p, b, b);
  const [fuller, emptier] = ends[0] > ends[1] ? [from, to] : [to, from];
  if (periodic || others > 0) return undefined;

  const isElliptic =
    order === across.order &&
    (order === 2
      ? everywhere((p) => discriminant(p) < 0)
      : order === 4 && everywhere((p) => of(p, a, a, a, a) * of(p, b, b, b, b) > 0));
  if (isElliptic && Math.max(...ends) > order / 2 && Math.min(...ends) < order / 2) {
    return `The equation is elliptic, and ${name} = ${fuller} has ${Math.max(...ends)} conditions, so the smallest ripple in the data would grow without bound. Move one to ${name} = ${emptier}.`;
  }
  const isClosed = (tally: Tally): boolean => tally.ends[0] > 0 && tally.ends[1] > 0;
  if (
    order === 2 &&
    across.order === 2 &&
    isClosed(tallies[a]) &&
    (other.periodic || (isClosed(across) && b < a)) &&
    everywhere((p) => discriminant(p) > 0)
  ) {
    const hasStart = tallies.some(
      (tally) => tally.order === 2 && Math.max(...tally.ends) === 2 && Math.min(...tally.ends) === 0,
    );
    if (!hasStart) {
      return `The equation is a wave equation in ${other.name} and ${name}, and has conditions all round, which do not fix its solution stably. Give the value and the ${name}-derivative at ${name} = ${from}, and nothing at ${name} = ${to}.`;
    }
  }
  if (order === 1 && across.order === 2 && ends[0] + ends[1] > 0) {
    const start = everywhere((p) => of(p, a) * of(p, b, b) < 0)
      ? 0
      : everywhere((p) => of(p, a) * of(p, b, b) > 0)
        ? 1
        : undefined;
    if (start !== undefined && ends[start] === 0) {
      return `The equation diffuses away from ${name} = ${emptier}, but its condition is at ${name} = ${fuller}, so the smallest ripple in the data would grow without bound. Move the condition, or check the sign of the second derivative.`;
    }
  }
  return undefined;
}

/** Systems, and coefficients that depend on the unknown, are left to the estimate. */
export function checkPosedness(
  problem: CheckedProblem,
  tallies: readonly Tally[],
  coefficients: readonly CoefficientOf[],
): Warning[] {
  if (problem.unknowns.length > 1) return [];
  for (const a of problem.variables.keys()) {
    for (const b of problem.variables.keys()) {
      const message = a === b ? undefined : fault(problem, tallies, coefficients[0], a, b);
      if (message)
        return objection(problem, new BarycolError("ILL_POSED", message, { place: { path: ["conditions"] } }));
    }
  }
  return [];
}
