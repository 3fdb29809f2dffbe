import { BarycolError } from "@barycol/errors";
import { equispacedNodes } from "@barycol/nodes";
import type { Solution } from "@barycol/solution";

/** The norms that papers print. The 2-norms are unweighted sums over the points. */
export interface GridErrors {
  readonly max: number;
  readonly norm: number;
  readonly relativeMax: number;
  readonly relativeNorm: number;
  readonly count: number;
}

/** For each variable: a list of values, or a count of equispaced ones. A variable that is left out takes its own nodes. */
export type TestGrid = Readonly<Record<string, ArrayLike<number> | { readonly equispaced: number }>>;

/** The error of an unknown against the problem's `exact` on a tensor grid. Points outside a region are passed over. */
export function gridErrors(solution: Solution, unknown: string, grid: TestGrid = {}): GridErrors {
  const { variables, source } = solution.problem;
  const exact = source.exact?.[unknown];
  if (exact === undefined)
    throw new BarycolError("INVALID_ARGUMENT", `The problem has no "exact" for ${unknown}. Add one.`);
  const lines = Object.fromEntries(
    variables.map(({ name, from, to }) => {
      const line = Object.hasOwn(grid, name) ? grid[name] : solution.nodes(name);
      return [name, "equispaced" in line ? equispacedNodes(line.equispaced, [from, to]).nodes : line];
    }),
  );
  const [ours, wanted] = [unknown, String(exact)].map((formula) =>
    solution.evaluateGrid(formula, lines, { outside: 0 }),
  );
  let [max, squares, largest, exactSquares] = [0, 0, 0, 0];
  for (let j = 0; j < ours.length; j++) {
    max = Math.max(max, Math.abs(ours[j] - wanted[j]));
    largest = Math.max(largest, Math.abs(wanted[j]));
    squares += (ours[j] - wanted[j]) ** 2;
    exactSquares += wanted[j] ** 2;
  }
  const norm = Math.sqrt(squares);
  return { max, norm, relativeMax: max / largest, relativeNorm: norm / Math.sqrt(exactSquares), count: ours.length };
}
