import { normMax } from "@barycol/linalg";
import { chainFactor, sampleLine } from "./grid";
import { integrateSeries } from "./legendre";
import type { LineSystem } from "./system";

/**
 * An end at which a condition on a derivative is met only by a spike in that derivative. At a singular end such a spike
 * narrows with the piece, so the unknown itself converges although the problem has no solution.
 */
export function unmetEnd(
  { model, grid }: LineSystem,
  state: Float64Array,
  scales: readonly number[],
): 0 | 1 | undefined {
  return model.conditions.find(({ form, end }) =>
    form.leaves.some((leaf) => {
      if (leaf.kind !== "unknown" || leaf.at || leaf.orders[0] === 0) return false;
      const piece = end ? grid.pieces - 1 : 0;
      const derivative = Math.min(leaf.orders[0], grid.orders[leaf.index]);
      const series = state.slice(
        piece * grid.width + grid.starts[leaf.index],
        piece * grid.width + grid.starts[leaf.index + 1],
      );
      for (let d = grid.orders[leaf.index] - 1; d >= derivative; d--) integrateSeries(series, d, series.length);
      const tail = normMax(series.subarray(-3)) * chainFactor(grid.halfWidths[piece], derivative);
      if (tail <= 1e-6 * scales[leaf.index] * chainFactor(model.to - model.from, derivative)) return false;
      return tail > 1e-2 * normMax(sampleLine(grid, state, leaf.index, derivative));
    }),
  )?.end;
}
