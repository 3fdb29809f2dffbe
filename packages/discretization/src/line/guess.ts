import { compile, type Formula } from "@barycol/expression";
import { createLineGrid, type LineGrid, seriesOf } from "./grid";
import { conditionLinks, type Link } from "./links";
import type { LineModel } from "./model";
import { cutPieces } from "./refine";
import { interpolateLine, transferLine } from "./transfer";

export interface LineFunction {
  readonly grid: LineGrid;
  readonly state: Float64Array;
}

/** Solves rows · x = rightSide with the earliest of `columns` that are independent, by Gauss–Jordan elimination. */
function earliestSolution(
  rows: Float64Array[],
  rightSide: number[],
  columns: readonly number[],
  size: number,
): Float64Array {
  const scales = rows.map((row) => columns.reduce((most, c) => Math.max(most, Math.abs(row[c])), 0));
  const pivots = new Map<number, number>();
  for (const c of columns) {
    const share = (i: number): number => (pivots.has(i) ? 0 : Math.abs(rows[i][c]) / scales[i] || 0);
    const pivot = rows.reduce((best, _, i) => (share(i) > share(best) ? i : best), 0);
    if (share(pivot) < 1e-12) continue;
    pivots.set(pivot, c);
    for (const [i, row] of rows.entries()) {
      const factor = i === pivot ? 0 : row[c] / rows[pivot][c];
      for (const j of columns) row[j] -= factor * rows[pivot][j];
      rightSide[i] -= factor * rightSide[pivot];
    }
  }
  const solution = new Float64Array(size);
  for (const [i, c] of pivots) solution[c] = rightSide[i] / rows[i][c];
  return solution;
}

/** Adds to the chosen unknowns the polynomials of lowest degree that meet the conditions, as nearly as can be. */
export function meetConditions(model: LineModel, { grid, state }: LineFunction, free: readonly number[]): Float64Array {
  const links = conditionLinks(model, grid);
  const misfit = (x: Float64Array): number => Math.hypot(...links.map((link) => link.value(x)));
  if (!(misfit(state) > 0) || free.length === 0) return state;
  const whole = createLineGrid([model.from, model.to], grid.rule, grid.orders);
  const degrees = Math.min(grid.rule.count, Math.max(...grid.orders) + 2);
  const shapes = Array.from({ length: degrees * free.length }, (_, j) => {
    const unit = new Float64Array(whole.width + model.scalars.length);
    unit[whole.starts[free[j % free.length]] + Math.floor(j / free.length)] = 1;
    return transferLine(unit, whole, grid);
  });
  const slopes = (link: Link, x: Float64Array): Float64Array => {
    const row = new Float64Array(shapes.length);
    for (const { piece, start, row: entries, factor } of link.gradient(x)) {
      for (let j = 0; j < shapes.length && piece >= 0; j++) {
        for (let c = 0; c < entries.length; c++)
          row[j] += factor * entries[c] * shapes[j][piece * grid.width + start + c];
      }
    }
    return row;
  };
  let best = state;
  for (let iteration = 0; iteration < 20 && misfit(best) > 1e-10 * misfit(state); iteration++) {
    const from = best;
    const amounts = earliestSolution(
      links.map((link) => slopes(link, from)),
      links.map((link) => -link.value(from)),
      [...shapes.keys()],
      shapes.length,
    );
    for (let damping = 1; damping > 1e-4 && best === from; damping /= 4) {
      const trial = from.slice();
      for (const [j, shape] of shapes.entries())
        for (let i = 0; i < trial.length; i++) trial[i] += damping * amounts[j] * shape[i];
      if (misfit(trial) < misfit(from)) best = trial;
    }
    if (best === from) break;
  }
  return best;
}

/** Formulas for the unknowns as a state. With `refine`, pieces are halved until they hold about four digits of each. */
export function sampleGuess(
  start: LineGrid,
  formulas: readonly Formula[],
  scalars: readonly number[],
  refine: boolean,
): LineFunction {
  const program = compile(formulas);
  for (let grid = start, round = 0; ; round++) {
    const values = program.run({ shape: [grid.points.length], variables: [grid.points] });
    const state = interpolateLine(grid, values, scalars);
    if (!refine || round === 24 || grid.pieces > 200) return { grid, state };
    const series = seriesOf(grid, state);
    const sizes = values.map((list) => list.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
    const isRough = (p: number): boolean =>
      sizes.some((size, k) => {
        const last = p * grid.width + grid.starts[k] + grid.rule.count - 1;
        return Math.abs(series[last]) + Math.abs(series[last - 1]) > 1e-4 * size;
      });
    const edges = cutPieces(
      grid.edges,
      grid.halfWidths.map((_, p) => (isRough(p) ? [0] : [])),
    );
    if (edges.length === grid.edges.length) return { grid, state };
    grid = createLineGrid(edges, grid.rule, grid.orders);
  }
}
