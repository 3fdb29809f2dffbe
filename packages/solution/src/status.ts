import { BarycolError, type Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { Field } from "./field";
import type { Result } from "./result";

export type Status = "converged" | "inaccurate" | "fixed";

function isFiniteField({ patches }: Field): boolean {
  for (const { values } of patches) {
    for (const line of values) {
      // Zero times anything that is not finite is NaN, which the sum keeps.
      let sum = 0;
      for (let j = 0; j < line.length; j++) sum += 0 * line[j];
      if (sum !== 0) return false;
    }
  }
  return true;
}

/** No result holds NaN, whichever solver made it. */
export function assertFinite({ field, modes = [], scalars = {} }: Result): void {
  const numbers = [...Object.values(scalars), ...modes.flatMap(({ value }) => [value.re, value.im])];
  if (numbers.every(Number.isFinite) && [field, ...modes.map((mode) => mode.field)].every(isFiniteField)) return;
  throw new BarycolError(
    "NOT_FINITE",
    "The solution has values that are not finite. Check the formulas for a division by zero or an overflow in the domain.",
  );
}

export interface Verdict {
  readonly status: Status;
  readonly errorEstimate: number | null;
  readonly warnings: readonly Warning[];
}

/** The one place that grants `converged`. An estimate that is missing or not finite vouches for no digit. */
export function verdictOf({ pinned, tolerance }: CheckedProblem, { errorEstimate, warnings }: Result): Verdict {
  const known = errorEstimate !== null && Number.isFinite(errorEstimate) ? errorEstimate : null;
  if (pinned) return { status: "fixed", errorEstimate: known, warnings };
  if (known !== null && known <= tolerance) return { status: "converged", errorEstimate: known, warnings };
  const estimate = known ?? 1;
  const fallback = {
    code: "INACCURATE",
    message: `The estimated error, ${estimate.toExponential(1)}, stays above the tolerance of ${tolerance}. The solution may not be smooth.`,
  };
  return { status: "inaccurate", errorEstimate: estimate, warnings: warnings.length > 0 ? warnings : [fallback] };
}
