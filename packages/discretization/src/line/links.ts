import { evaluate, type Integral, type Leaf } from "@barycol/expression";
import type { Form, LeafReader } from "./form";
import { chainFactor, type LineGrid, pieceOf, pointOf, sampleLine } from "./grid";
import { basisRow } from "./legendre";
import type { LineModel } from "./model";

/** `factor` times `row`, applied to the numbers of one piece from `start` on. With a piece of -1, to the scalars. */
export interface Segment {
  readonly piece: number;
  readonly start: number;
  readonly row: Float64Array;
  readonly factor: number;
}

/** A row of the system that is not collocation at the Gauss points: a condition, or a join between pieces. */
export interface Link {
  readonly value: (state: Float64Array) => number;
  readonly gradient: (state: Float64Array) => readonly Segment[];
}

interface Site {
  readonly piece: number;
  readonly s: number;
  readonly x: number;
}

const UNIT = Float64Array.of(1);

function linearLink(grid: LineGrid, segments: readonly Segment[]): Link {
  return {
    gradient: () => segments,
    value(state) {
      let value = 0;
      for (const { piece, start, row, factor } of segments) {
        const at = (piece < 0 ? grid.pieces : piece) * grid.width + start;
        let total = 0;
        for (let j = row.length - 1; j >= 0; j--) total += row[j] * state[at + j];
        value += factor * total;
      }
      return value;
    },
  };
}

function segmentAt(grid: LineGrid, unknown: number, derivative: number, piece: number, s: number, sign = 1): Segment {
  const order = grid.orders[unknown];
  const row =
    Math.abs(s) === 1
      ? grid.rule.atEnds[s > 0 ? 1 : 0](order, derivative)
      : basisRow(new Float64Array(order + grid.rule.count), order, derivative, s);
  return { piece, start: grid.starts[unknown], row, factor: sign * chainFactor(grid.halfWidths[piece], derivative) };
}

/** The values at the collocation points of a form's unknowns and scalars. */
export function leafValues(model: LineModel, grid: LineGrid, state: Float64Array): LeafReader {
  return (leaf) => {
    if (leaf.kind === "unknown") return sampleLine(grid, state, leaf.index, leaf.orders[0]);
    return leaf.kind === "scalar" ? state[grid.pieces * grid.width + model.scalars.indexOf(leaf.name)] : Number.NaN;
  };
}

function integralLink(model: LineModel, grid: LineGrid, integral: Integral, form: Form): Link {
  const [from, to] = [evaluate(integral.from), evaluate(integral.to)];
  const { count, weights, atNodes } = grid.rule;
  const inside = grid.halfWidths.flatMap((_, p) =>
    (pointOf(grid.edges, p, 0) - from) * (to - pointOf(grid.edges, p, 0)) > 0 ? [p] : [],
  );
  const weight = (p: number, j: number): number => Math.sign(to - from) * grid.halfWidths[p] * weights[j];
  const total = (values: Float64Array): number => {
    let sum = 0;
    for (const p of inside) for (let j = 0; j < count; j++) sum += weight(p, j) * values[p * count + j];
    return sum;
  };
  return {
    value: (state) => total(form.values(grid.points, leafValues(model, grid, state))),
    gradient: (state) =>
      form.slopeValues(grid.points, leafValues(model, grid, state)).flatMap((slope, position) => {
        const leaf = form.leaves[position];
        if (leaf.kind === "scalar")
          return [{ piece: -1, start: model.scalars.indexOf(leaf.name), row: UNIT, factor: total(slope) }];
        if (leaf.kind !== "unknown") return [];
        const matrix = atNodes(grid.orders[leaf.index], leaf.orders[0]);
        return inside.map((piece) => {
          const row = new Float64Array(matrix.length / count);
          for (let j = 0; j < count; j++) {
            const factor = weight(piece, j) * slope[piece * count + j];
            for (let c = 0; c < row.length; c++) row[c] += factor * matrix[j * row.length + c];
          }
          return {
            piece,
            start: grid.starts[leaf.index],
            row,
            factor: chainFactor(grid.halfWidths[piece], leaf.orders[0]),
          };
        });
      }),
  };
}

function scaled(segments: readonly Segment[], factor: number): Segment[] {
  return segments.map(({ piece, start, row, factor: own }) => ({ piece, start, row, factor: own * factor }));
}

function formLink(
  model: LineModel,
  grid: LineGrid,
  form: Form,
  site: Site,
  integrands?: ReadonlyMap<Integral, Form>,
): Link {
  const parts = form.leaves.map((leaf): Link => {
    if (leaf.kind === "scalar")
      return linearLink(grid, [{ piece: -1, start: model.scalars.indexOf(leaf.name), row: UNIT, factor: 1 }]);
    if (leaf.kind !== "unknown")
      return integralLink(model, grid, leaf as Integral, integrands?.get(leaf as Integral) as Form);
    let { piece, s } = site;
    if (leaf.at?.[0]) {
      const x = evaluate(leaf.at[0]);
      piece = pieceOf(grid.edges, x);
      s = Math.max(-1, Math.min(1, (x - grid.edges[piece]) / grid.halfWidths[piece] - 1));
    }
    return linearLink(grid, [segmentAt(grid, leaf.index, leaf.orders[0], piece, s)]);
  });
  const reader = (state: Float64Array): ((leaf: Leaf) => number) => {
    const values = parts.map((part) => part.value(state));
    return (leaf) => values[form.positionOf(leaf)];
  };
  return {
    value: (state) => evaluate(form.formula, [site.x], reader(state)),
    gradient(state) {
      const read = reader(state);
      return form.slopes().flatMap((slope, j) => scaled(parts[j].gradient(state), evaluate(slope, [site.x], read)));
    },
  };
}

/** The end of a piece, with x moved just inside it so that data which jump there take this side's value. */
function insideEnd({ edges }: LineGrid, piece: number, s: -1 | 1): Site {
  const x = edges[s < 0 ? piece : piece + 1];
  const nudge = 4 * Number.EPSILON * Math.max(Math.abs(x), Math.abs(edges[0]), Math.abs(edges[edges.length - 1]));
  return { piece, s, x: x - s * nudge };
}

/** Derivatives below the highest are continuous from piece to piece, except where a flux is so in their place. */
function joins(model: LineModel, grid: LineGrid, continuity: number): Link[] {
  const links: Link[] = [];
  const breakpoints = new Set([...model.breakpoints, model.to]);
  for (let p = 0; p < grid.pieces - (model.periodic ? 0 : 1); p++) {
    const next = (p + 1) % grid.pieces;
    const isBreak = breakpoints.has(grid.edges[p + 1]);
    for (let k = 0; k < grid.orders.length; k++) {
      // Around a period, a constraint is itself continuous, and that already implies some of the joins.
      const implied = next === 0 ? model.offsets[model.equationOf[k]] : 0;
      for (let d = 0; d < grid.orders[k] - implied; d++) {
        const flux = isBreak ? model.fluxes[k][d] : undefined;
        if (!flux) {
          links.push(
            linearLink(grid, [segmentAt(grid, k, d, p, 1, continuity), segmentAt(grid, k, d, next, -1, -continuity)]),
          );
          continue;
        }
        const left = formLink(model, grid, flux, insideEnd(grid, p, 1));
        const right = formLink(model, grid, flux, insideEnd(grid, next, -1));
        links.push({
          value: (state) => left.value(state) - right.value(state),
          gradient: (state) => [...left.gradient(state), ...scaled(right.gradient(state), -1)],
        });
      }
    }
  }
  return links;
}

export function conditionLinks(model: LineModel, grid: LineGrid): Link[] {
  return model.conditions.map(({ form, end, integrands }) => {
    const site = end ? { piece: grid.pieces - 1, s: 1, x: model.to } : { piece: 0, s: -1, x: model.from };
    return formLink(model, grid, form, site, integrands);
  });
}

/** The conditions, the further collocation points and the joins. `continuity` is a factor on the plain joins. */
export function createLinks(model: LineModel, grid: LineGrid, continuity: number): Link[] {
  const extras = model.extras.map(({ equation, end }, j) => {
    const rank = model.extras.slice(0, j).filter((other) => other.equation === equation && other.end === end).length;
    const { nodes, count } = grid.rule;
    const gap = Math.min(rank, count - 1);
    const piece = end ? grid.pieces - 1 : 0;
    const s = (end ? -1 : 1) * (gap === 0 ? (nodes[0] - 3) / 4 : (nodes[gap - 1] + nodes[gap]) / 2);
    return formLink(model, grid, model.equations[equation], { piece, s, x: pointOf(grid.edges, piece, s) });
  });
  return [...conditionLinks(model, grid), ...extras, ...joins(model, grid, continuity)];
}
