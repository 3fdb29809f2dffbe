import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { Point } from "@barycol/solution";
import { readPoint, refuse } from "./arguments";

export interface ProbeOptions {
  readonly at?: readonly string[];
  readonly eval?: readonly string[];
}

/** Where a solution is read, and what is read there besides the unknowns. */
export interface Probes {
  readonly points: readonly Point[];
  readonly formulas: readonly string[];
}

export function readProbes({ at = [], eval: formulas = [] }: ProbeOptions): Probes {
  return { points: at.map((text) => readPoint("--at", text)), formulas: [...new Set(formulas)] };
}

/** Refuses a misspelt or missing variable, or a bad formula, before any time is spent on solving. */
export function checkProbes(
  { variables, read }: CheckedProblem,
  { points, formulas }: Probes,
  slice: Point = {},
): void {
  for (const formula of formulas) read(formula);
  const names = variables.map(({ name }) => name);
  const stray = [...points, slice].flatMap(Object.keys).find((name) => !names.includes(name));
  if (stray !== undefined) {
    throw new BarycolError("UNKNOWN_NAME", `"${stray}" is not a variable. The variables are: ${names.join(", ")}.`);
  }
  const missing = variables.find(({ name }) => points.some((point) => !Object.hasOwn(point, name)));
  if (missing) refuse(`--at has no value for ${missing.name}. Add one, as in ",${missing.name}=${missing.to}".`);
}

/** The name of a formula's value at a point: `u_x(x=0.3, t=1)`. */
export function probeName(formula: string, at: Point): string {
  const place = Object.entries(at).map(([name, value]) => `${name}=${Number(value.toPrecision(12))}`);
  if (place.length === 0) return formula;
  return /^[\p{L}\d_']+$/u.test(formula) ? `${formula}(${place.join(", ")})` : `${formula} at ${place.join(", ")}`;
}
