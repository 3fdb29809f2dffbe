import { formulaLimits } from "@barycol/expression";

/** Beyond these, a problem is refused with `LIMIT` before anything large is allocated. */
export const limits = {
  ...formulaLimits,
  /** Characters in all the text of a problem. */
  totalLength: 400_000,
  spaceVariables: 3,
  unknowns: 200,
  /** Entries in a list or table, such as the conditions, parameters or vertices. */
  entries: 2000,
  /** In one variable. */
  breakpoints: 1000,
  samples: 1_000_000,
  times: 100_000,
  eigenvalues: 1000,
  /** Pinned points in one variable, over all its pieces. */
  points: 1_000_000,
  /** Pinned points of the whole grid in space. */
  gridPoints: 20_000_000,
  steps: 100_000_000,
} as const;
