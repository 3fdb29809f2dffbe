import type { Problem } from "@barycol/problem";
import { createRegistry, type Registry, type SolveOptions } from "@barycol/registry";
import type { Solution } from "@barycol/solution";
import { plugins } from "./plugins";

export { BarycolError, type ErrorCode, errorCodes, type Place, type Warning } from "@barycol/errors";
export type { CheckedProblem, Method, Problem } from "@barycol/problem";
export {
  createRegistry,
  type Example,
  type Family,
  type Figure,
  type Plugin,
  type Progress,
  type Registry,
  type Reproduction,
  reproduce,
  type SolveOptions,
} from "@barycol/registry";
export {
  type Complex,
  type Diagnostic,
  type Extrema,
  isSavedSolution,
  type Point,
  type Points,
  type SavedSolution,
  Solution,
  type Status,
} from "@barycol/solution";

/** Every built-in solver, method and family. `registry.use(plugin)` gives a larger one, with a `solve` of its own. */
export const registry: Registry = createRegistry().use(...plugins);

/** Solves a problem to its tolerance, or says why it could not. */
export function solve(problem: Problem, options?: SolveOptions): Solution {
  return registry.solve(problem, options);
}

/** Opens what `solution.toJSON()` gave, as an object or as text. */
export function loadSolution(saved: unknown): Solution {
  return registry.loadSolution(saved);
}
