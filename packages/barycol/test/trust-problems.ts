import { BarycolError, type Problem, type Solution, solve } from "barycol";
import { expect } from "vitest";

type Maker = (equation: string, conditions?: string[], more?: Problem) => Problem;

const on =
  (variables: string, usual: string[]): Maker =>
  (equation, conditions = usual, more = {}) => ({
    domain: Object.fromEntries([...variables].map((name) => [name, [0, 1]])),
    equation,
    conditions,
    ...more,
  });

export const line: Maker = on("x", ["u = 0 on boundary"]);
export const square: Maker = on("xy", ["u = 0 on boundary"]);
export const ordinary: Maker = on("t", ["u(0) = 1"]);
export const rod: Maker = on("xt", ["u = 0 on boundary", "u(t=0) = sin(pi*x)"]);

/** Solves, and requires convergence and a value of u within ten times the tolerance. */
export function expectValue(problem: Problem, at: Record<string, number>, value: number): Solution {
  const solution = solve(problem);
  expect(solution.status).toBe("converged");
  expect(Math.abs(solution.evaluate("u", at) / value - 1)).toBeLessThan(10 * solution.problem.tolerance);
  return solution;
}

/** The status and the codes of the warnings, or the code of the refusal. */
export function outcomeOf(problem: Problem): string[] {
  try {
    const { status, warnings } = solve(problem);
    return [status, ...warnings.map(({ code }) => code)];
  } catch (error) {
    if (!(error instanceof BarycolError)) throw error;
    return [error.code];
  }
}
