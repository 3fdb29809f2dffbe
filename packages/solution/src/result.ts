import type { Warning } from "@barycol/errors";
import type { Field } from "./field";

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface Mode {
  readonly value: Complex;
  /** The relative error of the eigenvalue. */
  readonly errorEstimate: number | null;
  /** The real part and then the imaginary part of each unknown in turn. */
  readonly field: Field;
  /** The error of the field, relative to its largest magnitude. */
  readonly fieldErrorEstimate?: number;
}

/** What a solver returns. The status follows from the estimate, the tolerance and what is pinned. */
export interface Result {
  /** For an eigenproblem, that of the first mode. */
  readonly field: Field;
  /**
   * The largest error anywhere, relative to that unknown's largest magnitude (one magnitude for both parts of a complex
   * unknown), and the relative error of scalars and eigenvalues. It may be null only when the problem is pinned.
   */
  readonly errorEstimate: number | null;
  /**
   * A less accurate solution of the same problem, whose distance from `field` bounds the local error. Worth keeping when
   * the error is much larger in some places than in others.
   */
  readonly companion?: Field;
  /** Grid points by variable name. */
  readonly points: Readonly<Record<string, number>>;
  readonly steps?: number;
  /** What was used, in a few words for people. */
  readonly method: string;
  readonly scalars?: Readonly<Record<string, number>>;
  /** Nearest first. */
  readonly modes?: readonly Mode[];
  /** An estimate above the tolerance needs one that names the likely cause. */
  readonly warnings: readonly Warning[];
}
