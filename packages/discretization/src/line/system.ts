import { createLineGrid, type LineGrid } from "./grid";
import { createLinks, leafValues, type Segment } from "./links";
import type { LineModel } from "./model";
import type { PieceRule } from "./rule";

/** A coefficient at the collocation points, times a derivative of an unknown or, with a derivative of -1, a scalar. */
export interface LineTerm {
  readonly equation: number;
  readonly index: number;
  readonly derivative: number;
  readonly coefficient: Float64Array;
}

export interface LineJacobian {
  readonly terms: readonly LineTerm[];
  readonly links: readonly (readonly Segment[])[];
}

/** A model on a grid. The residual holds each equation at all collocation points in turn, and then the links. */
export interface LineSystem {
  readonly model: LineModel;
  readonly grid: LineGrid;
  readonly size: number;
  /** The data are taken at `points` if they are given, and otherwise at the collocation points. */
  readonly residual: (state: Float64Array, points?: Float64Array) => Float64Array;
  readonly linearize: (state: Float64Array) => LineJacobian;
}

/** `continuity` is a factor on the plain joins: 0 for a model that is the derivative of another in a parameter. */
export function createLineSystem(
  model: LineModel,
  edges: readonly number[],
  rule: PieceRule,
  continuity = 1,
): LineSystem {
  const grid = createLineGrid(edges, rule, model.orders);
  const links = createLinks(model, grid, continuity);
  const size = grid.pieces * grid.width + model.scalars.length;
  const { points } = grid;
  return {
    model,
    grid,
    size,
    residual(state, at = points) {
      const residual = new Float64Array(size);
      model.equations.forEach((form, i) => {
        residual.set(form.values(at, leafValues(model, grid, state)), i * points.length);
      });
      for (let j = 0; j < links.length; j++) residual[size - links.length + j] = links[j].value(state);
      return residual;
    },
    linearize: (state) => ({
      terms: model.equations.flatMap((form, equation) =>
        form.slopeValues(points, leafValues(model, grid, state)).map((coefficient, j) => {
          const leaf = form.leaves[j];
          if (leaf.kind === "unknown") return { equation, index: leaf.index, derivative: leaf.orders[0], coefficient };
          return {
            equation,
            index: leaf.kind === "scalar" ? model.scalars.indexOf(leaf.name) : -1,
            derivative: -1,
            coefficient,
          };
        }),
      ),
      links: links.map((link) => link.gradient(state)),
    }),
  };
}
