import { BarycolError } from "@barycol/errors";
import type { Layout, RowBlock, Space } from "../space/space";
import { pairEquations } from "./pair-equations";
import { siteFormula } from "./site-formula";
import type { DiscreteSystem } from "./system";

/** What is discretised. A checked problem is one, once any initial conditions are taken out. */
export interface Statement extends Pick<Layout, "equations" | "conditions" | "orders"> {
  readonly scalars?: readonly { readonly name: string }[];
}

export interface SystemOptions {
  /** Whether conditions are appended for least squares. By default they take the rows of the equations. */
  readonly append?: boolean;
  /** For each unknown, the equation in its rows. By default, the one that holds its highest derivatives. */
  readonly equationOf?: readonly number[];
  /** The unknowns of lower degree, as in `Layout`. */
  readonly lowered?: readonly number[];
}

/** Fills a residual from the values of each block in turn. Equations write straight into their rows. */
export function collectRows(
  { blocks, space, conditionRows, unknowns }: DiscreteSystem,
  valuesOf: (block: number, out?: Float64Array) => Float64Array,
  out: Float64Array,
): Float64Array {
  for (let k = 0; k < unknowns; k++) valuesOf(k, out.subarray(k * space.size, (k + 1) * space.size));
  for (let j = 0; j < conditionRows.length; j++) out[conditionRows[j]] = 0;
  for (let b = unknowns; b < blocks.length; b++) {
    const { rows = [] } = blocks[b];
    const values = valuesOf(b);
    for (let site = 0; site < rows.length; site++) if (rows[site] >= 0) out[rows[site]] += values[site];
  }
  return out;
}

function rowsOf(blocks: readonly RowBlock[]): Int32Array {
  const all = new Int32Array(blocks.reduce((count, { rows }) => count + (rows?.length ?? 0), 0));
  let count = 0;
  for (const { rows } of blocks) {
    if (rows) all.set(rows, count);
    count += rows?.length ?? 0;
  }
  all.sort();
  let kept = 0;
  for (let j = 0; j < all.length; j++)
    if (all[j] >= 0 && (kept === 0 || all[j] !== all[kept - 1])) all[kept++] = all[j];
  return all.subarray(0, kept);
}

/** Equations and conditions on a space. Conditions are placed as they come: counting them is the caller's task. */
export function discreteSystem(space: Space, statement: Statement, options: SystemOptions = {}): DiscreteSystem {
  const {
    append = false,
    lowered,
    equationOf = pairEquations(
      statement.equations.map(({ residual }) => residual),
      space.variables,
    ),
  } = options;
  const equations = equationOf.map((e) => statement.equations[e]);
  const scalars = statement.scalars?.map(({ name }) => name) ?? [];
  const unknowns = equations.length;
  const placed = space.place({
    equations,
    conditions: statement.conditions,
    orders: statement.orders,
    scalars: scalars.length,
    lowered,
    append,
  });
  const single = placed.filter(({ unknown }) => unknown < 0).length;
  if (single !== scalars.length) {
    throw new BarycolError(
      "CONDITIONS",
      `There are ${scalars.length} scalars and ${single} conditions that are a single number, such as an integral or a value at a point. Give one for each scalar.`,
      { place: { path: ["conditions"] } },
    );
  }
  const blocks = [
    ...equations.map(({ residual }, unknown): RowBlock => ({ formula: residual, sites: space.points, unknown })),
    ...placed,
  ];
  const formulas = blocks.map(({ formula, sites }) => siteFormula(formula, sites, { space, unknowns, scalars }));
  const conditionRows = rowsOf(placed);
  const size = unknowns * space.size + scalars.length;
  const rowCount = Math.max(size, (conditionRows.at(-1) ?? 0) + 1);
  const system: DiscreteSystem = {
    space,
    unknowns,
    scalars: scalars.length,
    size,
    rowCount,
    blocks,
    equationOf,
    lowered,
    conditionRows,
    residual: (state, inputs = {}, out = new Float64Array(rowCount)) =>
      collectRows(system, (b, into) => formulas[b].evaluate(state, inputs, into), out),
    linearize: (state, inputs = {}) => ({ system, forms: formulas.map((formula) => formula.linearize(state, inputs)) }),
  };
  return system;
}
