import { BarycolError } from "@barycol/errors";
import { type Axis, applyKronecker, createGrid, type Grid, samplingMatrix } from "@barycol/tensor";
import { boxRows } from "./box-rows";
import { boxSites } from "./box-sites";
import type { Space } from "./space";

export interface BoxSpace extends Space {
  readonly grid: Grid;
}

/** The tensor grid of the given axes, which belong to the problem's variables at the given positions. */
export function boxSpace(axes: readonly Axis[], variables: readonly number[] = [...axes.keys()]): BoxSpace {
  const grid = createGrid(axes);
  return {
    size: grid.size,
    variables,
    grid,
    points: boxSites(grid, variables),
    place: (layout) => boxRows(grid, variables, layout),
    transfer(values, { grid: source }) {
      if (!source)
        throw new BarycolError(
          "INVALID_ARGUMENT",
          "Values can come to a box only from another grid. Sample them at its points.",
        );
      const factors = source.axes.map((axis, a) =>
        axis === axes[a] ? undefined : samplingMatrix(axis, axes[a].nodes),
      );
      const moved = applyKronecker(factors, values, source.shape);
      return moved === values ? values.slice() : moved;
    },
    patch: (values) => ({
      axes: axes.map(({ pieces }, a) => ({
        variable: variables[a],
        pieces: pieces.map(({ interpolation }) => interpolation),
      })),
      values,
    }),
    field: (patches) => ({ kind: "box", patches }),
  };
}
