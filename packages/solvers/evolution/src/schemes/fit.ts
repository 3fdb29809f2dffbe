import { BarycolError } from "@barycol/errors";
import { type Formula, leavesOf, type Unknown } from "@barycol/expression";
import type { Method } from "@barycol/problem";
import type { Evolution } from "../evolution";

const BUILT_IN_WITHOUT_STAGES = ["exponential", "etdrk4", "crank-nicolson", "imex", "rk4"];

/** Refuses a choice of method that does not fit the problem. */
export function unfit({ problem }: Evolution, key: keyof Method, reason: string, cure: string): never {
  throw new BarycolError("UNSUPPORTED", `"${key}: ${problem.method[key]}" ${reason}. ${cure}.`, {
    place: { path: ["method", key] },
  });
}

/** Schemes that step have one way to treat conditions and nonlinear terms, so a pinned other would go unheeded. */
export function requireStepping(evolution: Evolution): void {
  const { boundary, linearization, stages, time } = evolution.problem.method;
  const scheme = time === undefined ? "steps in time" : `"time: ${time}"`;
  const cure = "Leave it out, or set method.time to space-time";
  if (boundary === "append") unfit(evolution, "boundary", `does not go with ${scheme}`, cure);
  if (linearization !== undefined && linearization !== "newton")
    unfit(evolution, "linearization", `does not go with ${scheme}`, cure);
  if (stages !== undefined && time !== undefined && BUILT_IN_WITHOUT_STAGES.includes(time))
    unfit(evolution, "stages", `does not go with ${scheme}`, "Leave it out, or use radau");
}

export function unknownsIn(formula: Formula): Unknown[] {
  return leavesOf(formula).filter((leaf) => leaf.kind === "unknown");
}
