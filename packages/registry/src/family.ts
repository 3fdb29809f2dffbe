import type { ErrorCode, Warning } from "@barycol/errors";
import type { CheckedProblem, Problem } from "@barycol/problem";
import type { Diagnostic, Solution } from "@barycol/solution";

export interface Example {
  /** `<paper>/<id>`, as in `helmholtz/ex1`. */
  readonly name: string;
  readonly title: string;
  /** A whole problem, which names its family if it builds on it. */
  readonly problem: Problem;
  /** The true error that default settings must reach at tolerance 1e-12, where 1e-11 is not to be had. */
  readonly accuracy?: number;
  /** The error with which default settings refuse it, as they do an ill-posed example. Its figures pin a method. */
  readonly refusal?: ErrorCode;
}

/** One entry of a paper's table, and how to compute it again. */
export interface Figure {
  readonly example: string;
  readonly table: string;
  /** The row's settings, in a few words. */
  readonly settings: string;
  readonly metric: string;
  /** Null for a row that the paper does not have. */
  readonly published: number | null;
  /** What an independent implementation gave. */
  readonly independent: number | null;
  /** A correct method matches a `truncation` figure; of a `rounding` figure only the magnitude means anything. */
  readonly kind: "truncation" | "rounding" | "irreproducible" | "not-checked";
  /** Why the row is no target, such as a mistake of the paper that matching would build in. */
  readonly exemption?: string;
  /** Left out only where the row is no target and nothing of ours compares with it. */
  readonly measure?: (solve: (problem: Problem) => Solution) => number;
}

export interface ParameterNote {
  readonly summary: string;
  /** Values worth trying, for a slider. */
  readonly range?: readonly [number, number];
}

/** An equation family states mathematics. It never assembles a matrix or runs an iteration. */
export interface Family {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  /** Keys that a problem inherits. Parameters and definitions merge by name; any other key is replaced whole. */
  readonly defaults: Problem;
  /** What each parameter and definition of the defaults means. */
  readonly parameters?: Readonly<Record<string, ParameterNote>>;
  /** Derives the problem to solve from the merged one. Given its own result, it must change nothing. */
  readonly derive?: (problem: Problem) => Problem;
  /** Throws a `BarycolError` to refuse a problem, or returns warnings. */
  readonly check?: (problem: CheckedProblem) => readonly Warning[];
  readonly diagnostics?: Readonly<Record<string, Diagnostic>>;
  readonly examples?: readonly Example[];
  readonly figures?: () => readonly Figure[];
  /** The papers behind it, by author, year and title. */
  readonly sources?: readonly string[];
  /** What those papers got wrong or left unsaid, a sentence or two each. */
  readonly errata?: readonly string[];
}
