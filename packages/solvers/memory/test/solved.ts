import type { Problem } from "@barycol/problem";
import { createRegistry, gridErrors } from "@barycol/registry";
import type { Solution } from "@barycol/solution";
import { earlyTimes, memory } from "@barycol/solver-memory";
import { expect } from "vitest";

export const { solve } = createRegistry().use(memory);

/** Solves a problem, which must converge, and checks the tolerance and the estimate against the exact `u`. */
export function expectSolved(problem: Problem, exact: string, bound = 1e-10): Solution {
  const solution = solve({ ...problem, exact: { u: exact } });
  const { variables } = solution.problem;
  const { name, from, to } = variables[variables.length - 1];
  const shares = earlyTimes().filter((_, k) => k % (variables.length > 1 ? 12 : 2) === 0);
  const { relativeMax } = gridErrors(solution, "u", { [name]: shares.map((share) => from + share * (to - from)) });
  expect(solution.status).toBe("converged");
  expect(relativeMax).toBeLessThan(Math.min(bound, Math.max(5 * (solution.errorEstimate ?? 0), 2e-14)));
  return solution;
}

export function expectRefusal(problem: Problem, code: string, words: RegExp): void {
  expect(() => solve(problem)).toThrow(expect.objectContaining({ code, message: expect.stringMatching(words) }));
}
