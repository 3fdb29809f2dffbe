import { BarycolError } from "@barycol/errors";
import { dependsOn, type Formula, negate, unknown } from "@barycol/expression";
import { type Axis, type Grid, indicesUpTo, positionsOf } from "@barycol/tensor";
import { type Assignment, assignRows, fixedVariables, roomIn } from "./assign-rows";
import { boxSites, type Cut } from "./box-sites";
import { fluxOf, loweringCuts } from "./lower-degree";
import type { JoinRow, Layout, PlacedCondition, RowBlock, Sites } from "./space";

/** Formulas whose sum, each taken at its own place on an axis, has the rows of one unknown at one point of it. */
interface Claim {
  readonly unknown: number;
  readonly point: number;
  readonly parts: readonly { readonly formula: Formula; readonly cut: Cut }[];
}

/** Continuity of the derivatives below the highest, with the flux in place of the last where the equation has one. */
function joinFormulas(layout: Layout, k: number, variable: number, count: number): Formula[] {
  const formulas: Formula[] = Array.from({ length: count }, (_, order) =>
    unknown(
      k,
      layout.orders[k].map((_, v) => (v === variable ? order : 0)),
    ),
  );
  const flux = fluxOf(layout, k, variable);
  const isLast = (node: Formula): boolean =>
    node.kind === "unknown" && node.index === k && node.orders[variable] === count - 1;
  if (flux && dependsOn(flux, isLast)) formulas[count - 1] = flux;
  return formulas;
}

/** Every piece gives up as many rows at each of its ends as the conditions take at that end of the axis. */
function claimsOn(axis: Axis, variable: number, assignments: readonly Assignment[], layout: Layout): Claim[] {
  const { pieces, starts, count } = axis;
  const room = roomIn(layout, variable);
  const loads = room.map(() => [0, 0]);
  const claims: Claim[] = assignments.map(({ condition: { residual, location }, unknown, end }) => {
    const depth = loads[unknown][end]++;
    const x = (location.kind === "side" ? location.end : end) === 0 ? axis.from : axis.to;
    return { unknown, point: end === 0 ? depth : count - 1 - depth, parts: [{ formula: residual, cut: { x } }] };
  });
  const { kind } = pieces[0].interpolation;
  const wraps = axis.periodic && (kind === "barycentric" || pieces.length > 1);
  for (const k of layout.lowered ?? []) {
    const formula = unknown(
      k,
      layout.orders[k].map(() => 0),
    );
    for (const { point, cut } of loweringCuts(axis)) claims.push({ unknown: k, point, parts: [{ formula, cut }] });
  }
  room.forEach((order, k) => {
    const [first, second] = loads[k];
    const atStart = first + second === order ? first : Math.ceil(order / 2);
    const fewest = Math.min(...pieces.map(({ interpolation }) => interpolation.nodes.length));
    if (fewest <= Math.max(first + second, wraps || pieces.length > 1 ? order : 0)) {
      throw new BarycolError(
        "INVALID_PROBLEM",
        `${fewest} points in a direction leave none for the equation once its conditions have theirs. Raise method.points.`,
        { place: { path: ["method", "points"] } },
      );
    }
    const joins =
      layout.equations[k].joins?.[variable] ??
      joinFormulas(layout, k, variable, order).map(
        (formula, j): JoinRow => ({ row: j < atStart ? "right" : "left", left: negate(formula), right: formula }),
      );
    for (let right = wraps ? 0 : 1; right < pieces.length; right++) {
      const left = (right + pieces.length - 1) % pieces.length;
      const depths = { left: 0, right: 0 };
      for (const join of joins) {
        const parts = [
          { formula: join.right, cut: { x: pieces[right].interpolation.from, piece: right } },
          { formula: join.left, cut: { x: pieces[left].interpolation.to, piece: left } },
        ];
        const depth = depths[join.row]++;
        claims.push({
          unknown: k,
          point: join.row === "right" ? starts[right] + depth : starts[left + 1] - 1 - depth,
          parts,
        });
      }
    }
  });
  return claims;
}

/** Parts the conditions that are single numbers, for the rows of scalars, from those that take a side's rows. */
function sortConditions(
  layout: Layout,
  variables: readonly number[],
): { byAxis: PlacedCondition[][]; single: PlacedCondition[] } {
  const byAxis = variables.map((): PlacedCondition[] => []);
  const single: PlacedCondition[] = [];
  for (const condition of layout.conditions) {
    const fixed = fixedVariables(condition, variables);
    if (fixed.length === 1 && variables.includes(fixed[0])) byAxis[variables.indexOf(fixed[0])].push(condition);
    else if (condition.location.kind === "general" && fixed.length === variables.length) single.push(condition);
    else {
      throw new BarycolError(
        "UNSUPPORTED",
        "A condition must hold on a whole side, or be a single number such as an integral or a value at a point. Fix one variable in it, or all.",
        { place: condition.place },
      );
    }
  }
  // On a line every condition is a single number, so the scalars get the last ones, and general ones first.
  if (variables.length === 1) {
    const isGeneral = ({ location }: PlacedCondition): number => Number(location.kind === "general");
    byAxis[0].sort((a, b) => isGeneral(a) - isGeneral(b));
    single.push(...byAxis[0].splice(Math.max(0, byAxis[0].length - (layout.scalars ?? 0))));
  }
  return { byAxis, single };
}

/** The rows of conditions and joins on a grid. Where the sides of several axes meet, the earliest axis has the row. */
export function boxRows(grid: Grid, variables: readonly number[], layout: Layout): RowBlock[] {
  const { shape, size, axes } = grid;
  const { byAxis, single } = sortConditions(layout, variables);
  const known = new Map<string, Sites>();
  const sitesAt = (a: number, cut: Cut): Sites => {
    const key = `${a} ${cut.x} ${cut.piece} ${cut.weights !== undefined}`;
    const sites =
      known.get(key) ??
      boxSites(
        grid,
        variables,
        axes.map((_, b) => (b === a ? cut : undefined)),
      );
    known.set(key, sites);
    return sites;
  };
  const stateRows = layout.equations.length * size;
  const isTaken = new Uint8Array(stateRows);
  let appended = stateRows + single.length;
  const everywhere = shape.map(indicesUpTo);
  const sides = axes.flatMap((axis, a) =>
    claimsOn(axis, variables[a], assignRows(byAxis[a], variables[a], layout), layout).flatMap(
      ({ unknown, point, parts }) => {
        const rows = positionsOf(
          everywhere.map((indices, b) => (b === a ? Int32Array.of(point) : indices)),
          shape,
        );
        for (let site = 0; site < rows.length; site++) {
          const row = unknown * size + rows[site];
          rows[site] = layout.append ? appended++ : isTaken[row] ? -1 : row;
          isTaken[row] = 1;
        }
        const takes = layout.append ? undefined : { axis: a, point };
        return parts.map(({ formula, cut }): RowBlock => ({ formula, sites: sitesAt(a, cut), rows, unknown, takes }));
      },
    ),
  );
  const scalars = single.map(({ residual, location }, j): RowBlock => {
    const cuts = axes.map(({ from, to }) => ({ x: location.kind === "side" && location.end === 1 ? to : from }));
    return {
      formula: residual,
      sites: boxSites(grid, variables, cuts),
      rows: Int32Array.of(stateRows + j),
      unknown: -1,
    };
  });
  return [...sides, ...scalars];
}
