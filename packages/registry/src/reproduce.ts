import { BarycolError } from "@barycol/errors";
import type { Problem } from "@barycol/problem";
import type { Solution } from "@barycol/solution";
import { agreesWithFigure, ROUNDING_LEVEL } from "./agreement";
import type { Example, Figure } from "./family";
import type { Registry } from "./registry";

export interface Reproduction extends Omit<Figure, "measure"> {
  readonly family: string;
  /** Null where nothing was measured, or the solve failed. */
  readonly ours: number | null;
  readonly verdict: "agrees" | "miss" | "no-target";
  /** The code and message of a solve that failed. */
  readonly failure?: string;
}

export interface ReproduceOptions {
  /** All families, unless given. */
  readonly family?: string;
  /** Chooses a subset of the rows. */
  readonly filter?: (figure: Figure, index: number) => boolean;
}

interface Row extends Figure {
  readonly accepts: (ours: number) => boolean;
}

/** An example with an exact solution and no pinned method is also a test of the default settings. */
function defaultRows({ name, problem, refusal, accuracy = ROUNDING_LEVEL }: Example): Row[] {
  if (problem.exact === undefined || problem.method !== undefined || refusal) return [];
  const row: Row = {
    example: name,
    table: "default",
    settings: "tolerance 1e-12",
    metric: `relative max error anywhere, at most ${accuracy.toExponential()}`,
    published: null,
    independent: null,
    kind: "rounding",
    measure: (solve) => solve({ ...problem, tolerance: 1e-12 }).error ?? Number.POSITIVE_INFINITY,
    accepts: (ours) => ours <= accuracy,
  };
  return [row];
}

/** Neighbouring rows often measure one solution in different norms, so the last one is kept. */
function rememberingLast(solve: Registry["solve"]): (problem: Problem) => Solution {
  let last: { key: string; solution: Solution } | undefined;
  return (problem) => {
    const key = JSON.stringify(problem);
    if (last?.key !== key) last = { key, solution: solve(problem) };
    return last.solution;
  };
}

function run({ measure, accepts, ...figure }: Row, family: string, solve: Registry["solve"]): Reproduction {
  const isTarget = !figure.exemption && (figure.kind === "truncation" || figure.kind === "rounding");
  const judged = (ours: number | null): Reproduction => {
    const verdict = ours !== null && accepts(ours) ? "agrees" : "miss";
    return { ...figure, family, ours, verdict: isTarget ? verdict : "no-target" };
  };
  try {
    return judged(measure?.(solve) ?? null);
  } catch (error) {
    if (!(error instanceof BarycolError)) throw error;
    return { ...judged(null), failure: `${error.code}: ${error.message}` };
  }
}

/** Computes the published figures again, one row at a time. */
export function* reproduce(registry: Registry, options: ReproduceOptions = {}): Generator<Reproduction> {
  const solve = rememberingLast(registry.solve);
  for (const family of options.family === undefined ? registry.families : [registry.family(options.family)]) {
    const figures = family.figures?.() ?? [];
    const rows: Row[] = [
      ...figures.map((figure) => ({ ...figure, accepts: (ours: number) => agreesWithFigure(figure, ours) })),
      ...(family.examples ?? []).flatMap(defaultRows),
    ];
    for (const row of options.filter ? rows.filter(options.filter) : rows) yield run(row, family.name, solve);
  }
}
