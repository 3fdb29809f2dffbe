import type { Solution } from "barycol";
import type { Picture } from "../protocol";
import { complexWithDigits, withDigits } from "./numbers";

/** What there is to say of a solution beside its picture. */
export function factsOf(solution: Solution, diagnostics: Solution["diagnostics"]): Picture["facts"] {
  const { errorEstimate, error, scalars, eigenvalues, problem, method } = solution;
  const errorOf = (size: number): number | null =>
    errorEstimate === null ? null : Math.abs(size) * Math.max(errorEstimate, 1e-15);
  const pair = (name: string, text: string): [string, string] => [name, text];
  return [
    ...Object.entries(scalars).map(([name, value]) => pair(name, withDigits(value, errorOf(value)))),
    ...eigenvalues.map((value, k) =>
      pair(
        `${problem.eigenvalue?.name} of mode ${k + 1}`,
        complexWithDigits(value, errorOf(Math.hypot(value.re, value.im))),
      ),
    ),
    ...Object.entries(diagnostics).map(([name, value]) => pair(name, withDigits(value))),
    ...(errorEstimate === null ? [] : [pair("estimated error", errorEstimate.toExponential(1))]),
    ...(error === undefined ? [] : [pair("true error", error.toExponential(1))]),
    pair("method", method),
  ];
}
