import type { BarycolError, Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";

/** Throws the error, unless the points are pinned: a paper's table may come from such a problem, so it is only a warning. */
export function objection({ pinned }: CheckedProblem, error: BarycolError): Warning[] {
  if (!pinned) throw error;
  return [{ code: error.code, message: error.message }];
}
