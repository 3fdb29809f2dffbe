import { normMax } from "@barycol/linalg";
import type { Collocation } from "./collocation";
import { type Failure, type FrameOptions, type FrameSolution, solveFrame } from "./solve-frame";

/**
 * Solves from each start in turn until one converges. The rules of the integrals are adapted to the start, and then to the
 * solution for as long as that changes them, unless it is too rough to be `worthKeeping`.
 */
export function solveAdapted(
  collocation: Collocation,
  starts: Iterable<Float64Array>,
  options: FrameOptions,
  worthKeeping: (solution: FrameSolution) => boolean,
): FrameSolution | Failure {
  let failure: Failure | undefined;
  for (const start of starts) {
    // At a state of zeros, a linear integrand shows nothing of its kernel.
    collocation.adapt(normMax(start) === 0 ? start.map(() => 0.5) : start);
    let solution = solveFrame(collocation, start, options);
    for (let pass = 0; pass < 4; pass++) {
      if (typeof solution === "string" || !worthKeeping(solution) || !collocation.adapt(solution.state)) break;
      solution = solveFrame(collocation, solution.state, options);
    }
    if (typeof solution !== "string" || solution === "interrupted") return solution;
    if (failure === undefined || solution === "no-descent") failure = solution;
  }
  return failure ?? "no-descent";
}
