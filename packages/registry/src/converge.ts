import { BarycolError } from "@barycol/errors";
import type { Method, Problem } from "@barycol/problem";
import type { Solution } from "@barycol/solution";
import type { SolveOptions } from "./context";
import type { Registry } from "./registry";
import { solutionDistance } from "./solution-distance";

export interface ConvergenceStudy extends SolveOptions {
  /** The key of `method` that grows; `points` unless given. */
  readonly over?: "points" | "steps" | "pieces";
  /** Its values. With an empty list, each method runs once and chooses its own. */
  readonly counts?: readonly number[];
  /** Each is laid over the problem's own `method` and gives one series of rows. */
  readonly methods?: readonly Method[];
}

export interface ConvergenceRow {
  /** The series' own choices, as in `basis=rational, blend=3`; empty if there is only one series. */
  readonly method: string;
  readonly over: NonNullable<ConvergenceStudy["over"]>;
  readonly count: number | null;
  /** In the measure of the tolerance. Null for a run that failed. */
  readonly error: number | null;
  /** p in error ∝ h^p, from this row and the one before. Null where either error is lost in noise. */
  readonly order: number | null;
  readonly seconds: number | null;
  /** Zero against an exact solution, and otherwise the estimated error of the reference solution. */
  readonly referenceError: number;
  readonly note?: string;
}

const DEFAULT_COUNTS = { points: [6, 8, 12, 16, 24, 32], steps: [10, 20, 40, 80, 160], pieces: [1, 2, 4, 8, 16] };
const REFERENCE_TOLERANCE = 1e-12;
/** Errors below this are mostly rounding, and show no order. */
const ROUNDING_LEVEL = 1e-14;

function label(method: Method): string {
  const shown = (value: unknown): string => (typeof value === "object" ? JSON.stringify(value) : String(value));
  const choices = Object.entries(method).map(([key, value]) => `${key}=${shown(value)}`);
  return choices.join(", ") || "default";
}

/** The number of gaps, which is what h is inversely proportional to. */
function gaps({ problem }: Solution, over: string, count: number): number {
  const wraps = problem.variables.every(({ periodic }, k) => periodic || k === problem.time);
  return over === "points" && !wraps ? count - 1 : count;
}

/**
 * Solves a problem at growing resolution, a row at a time. Errors are against `exact`, or else against the default
 * method at a tolerance of 1e-12. A run that fails is a row with a note.
 */
export function* converge(registry: Registry, input: Problem, study: ConvergenceStudy = {}): Generator<ConvergenceRow> {
  const { over = "points", counts = DEFAULT_COUNTS[over], methods = [{}], ...options } = study;
  const { source: problem, exact, quantities, eigenvalue } = registry.check(input);
  for (const method of methods) registry.check({ ...problem, method: { ...problem.method, ...method } });
  const hasExact = !eigenvalue && quantities.some(({ re }) => exact[re] !== undefined);
  const tolerance = Math.min(problem.tolerance ?? 1, REFERENCE_TOLERANCE);
  const reference = hasExact ? undefined : registry.solve({ ...problem, method: {}, tolerance }, options);
  const referenceError = reference?.errorEstimate ?? 0;
  const noise = Math.max(ROUNDING_LEVEL, 2 * referenceError);

  for (const method of methods) {
    let last: { gaps: number; error: number } | undefined;
    for (const count of counts.length > 0 ? counts : [null]) {
      const row = { method: methods.length > 1 ? label(method) : "", over, count, referenceError };
      try {
        const pinned = { ...problem.method, ...method, ...(count !== null && { [over]: count }) };
        const solution = registry.solve({ ...problem, method: pinned }, options);
        const error = reference ? solutionDistance(solution, reference) : (solution.error ?? 0);
        const next = count !== null && error > noise ? { gaps: gaps(solution, over, count), error } : undefined;
        const order = last && next ? Math.log(last.error / error) / Math.log(next.gaps / last.gaps) : Number.NaN;
        last = next;
        const note = error < referenceError ? "within the reference's error" : undefined;
        yield { ...row, error, order: Number.isFinite(order) ? order : null, seconds: solution.seconds, note };
      } catch (error) {
        if (!(error instanceof BarycolError) || error.code === "CANCELLED") throw error;
        last = undefined;
        yield { ...row, error: null, order: null, seconds: null, note: `${error.code}: ${error.message}` };
      }
    }
  }
}
