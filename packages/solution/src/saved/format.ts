import type { Problem } from "@barycol/problem";

export const FORMAT = "barycol-solution";

/** A change to the shape of a result needs a new version, a migration in `loadSolution`, and a fixture. */
export const FORMAT_VERSION = 1;

/** Plain data that `loadSolution` opens, in this and every later release. */
export interface SavedSolution {
  readonly format: typeof FORMAT;
  readonly formatVersion: number;
  /** For readers of the file; on loading, both follow from the result. */
  readonly status: string;
  readonly errorEstimate: number | null;
  readonly seconds: number;
  readonly problem: Problem;
  readonly result: unknown;
}
