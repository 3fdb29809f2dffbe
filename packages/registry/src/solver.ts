import type { CheckedProblem } from "@barycol/problem";
import type { Result } from "@barycol/solution";
import type { MethodKind } from "./method";

export interface Progress {
  /** What is being done, in a few words. */
  readonly stage: string;
  /** How much of this stage is done, from 0 to 1, where that is known. */
  readonly fraction?: number;
}

/** What a solver may ask of the call that it serves. */
export interface SolveContext {
  /** Reports progress, and throws `CANCELLED` if the caller has asked to stop. Cheap enough for every step. */
  readonly report: (progress: Progress) => void;
  /** Infinity without `maxSeconds`. At 0 or below, return the best result so far, or throw `LIMIT` if there is none. */
  readonly secondsLeft: () => number;
  /** The implementation behind a name in `method`. Throws `UNSUPPORTED` if the name serves another purpose. */
  readonly method: <Implementation>(kind: MethodKind<Implementation>, name: string) => Implementation;
}

/** A general solver. Of those that accept a problem, the one registered last solves it. */
export interface Solver {
  readonly name: string;
  readonly summary: string;
  readonly accepts: (problem: CheckedProblem) => boolean;
  readonly solve: (problem: CheckedProblem, context: SolveContext) => Result;
}
