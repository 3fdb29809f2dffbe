import { BarycolError } from "@barycol/errors";
import type { Gauge } from "./gauge";

export interface StepOptions {
  /** The error allowed in one step, relative to the largest magnitude of each unknown so far. The default is 1e-10. */
  readonly tolerance?: number;
  /** Takes the place of `tolerance`, for a caller who keeps the magnitudes from one stepper to the next. */
  readonly gauge?: Gauge;
  /** The length of step to try first. */
  readonly firstStep?: number;
  /** The length of every step, whatever its error. */
  readonly fixedStep?: number;
}

export function stepFailure(time: number, finite: boolean, fixed: boolean): BarycolError {
  const at = `at t = ${Number(time.toPrecision(8))}`;
  const figures = { time };
  const cure = fixed
    ? "Raise method.steps, or leave it out."
    : "End the interval of t sooner, or check the equations there.";
  return finite
    ? new BarycolError(
        "NO_CONVERGENCE",
        `No step succeeds ${at}: the solution may be singular there, or the equations may no longer decide it. ${cure}`,
        { figures },
      )
    : new BarycolError(
        "NOT_FINITE",
        `The equations have no finite value ${at}: the solution leaves the domain of a function, or a divisor is zero. ${cure}`,
        { figures },
      );
}
