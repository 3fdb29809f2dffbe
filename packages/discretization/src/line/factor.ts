import { factorBanded } from "@barycol/linalg";
import { assembleBand, type LineBand } from "./band";
import { boundsOf } from "./grid";
import type { LineJacobian, LineSystem } from "./system";

export interface LineFactorization {
  readonly jacobian: LineJacobian;
  readonly isNudged: boolean;
  readonly solve: (rightSide: Float64Array) => Float64Array;
  /** |J| |x|: the size of the terms that cancel in each row of the residual. */
  readonly termSizes: (state: Float64Array) => Float64Array;
}

/** Σ |entry| × weight of its column, for one row. */
function weightedSum({ matrix, extents }: LineBand, row: number, weights: Float64Array): number {
  const { lower, upper, data } = matrix;
  const origin = row * (lower + upper) + lower;
  let total = 0;
  for (let c = extents[2 * row], end = extents[2 * row + 1]; c < end; c++)
    total += Math.abs(data[origin + c]) * weights[c];
  return total;
}

/**
 * How large each number is expected to be: as in the state, and at least as for a function that varies over the whole
 * interval. Pivoting is reliable when each row is divided by |J| times these (Skeel 1979), however unequal the pieces.
 */
function expectedSizes({ grid, model }: LineSystem, state: Float64Array, block: number): Float64Array {
  const bounds = boundsOf(grid, state);
  const fallback = Math.max(...bounds) || 1;
  const sizes = new Float64Array(grid.pieces * block);
  for (let p = 0; p < grid.pieces; p++) {
    const share = grid.halfWidths[p] / (model.to - model.from);
    for (let k = 0; k < grid.orders.length; k++) {
      const [start, end, order] = [grid.starts[k], grid.starts[k + 1], grid.orders[k]];
      let size = 0;
      for (let c = end - 1; c >= start + order; c--) size = Math.max(size, Math.abs(state[p * grid.width + c]));
      for (let d = order; d >= 0; d--) {
        size = Math.max(size, Math.abs(state[p * grid.width + start + d]), (bounds[k] || fallback) * share ** d);
        sizes.fill(size, p * block + start + d, p * block + (d === order ? end : start + d + 1));
      }
    }
    for (let c = 0; c < model.scalars.length; c++)
      sizes[p * block + grid.width + c] = bounds[grid.orders.length + c] || fallback;
    sizes.fill(fallback, p * block + grid.width + model.scalars.length, (p + 1) * block);
  }
  return sizes;
}

/**
 * Factors a Jacobian in time linear in the pieces; undefined if it is singular or not finite. `state` only guides the
 * scaling. A `nudge` near the rounding unit moves a singular matrix just far enough to be solved.
 */
export function factorLine(
  system: LineSystem,
  jacobian: LineJacobian,
  state: Float64Array,
  nudge = 0,
): LineFactorization | undefined {
  const band = assembleBand(system, jacobian);
  const { matrix, block, rowOf, extents } = band;
  const { size, lower, upper, data } = matrix;
  const { pieces, width } = system.grid;
  const sizes = expectedSizes(system, state, block);
  const rowScales = new Float64Array(size);
  for (let i = 0, origin = lower; i < size; i++, origin += lower + upper) {
    const scale = 1 / (weightedSum(band, i, sizes) || 1);
    rowScales[i] = scale;
    for (let at = origin + extents[2 * i], end = origin + extents[2 * i + 1]; at < end; at++) data[at] *= scale;
    if (nudge) data[origin + i] += nudge / sizes[i];
  }
  const factors = factorBanded(matrix);
  if (factors.singular) return undefined;
  const work = new Float64Array(size);
  const scalars = system.size - pieces * width;
  return {
    jacobian,
    isNudged: nudge !== 0,
    solve(rightSide) {
      work.fill(0);
      for (let i = 0; i < rowOf.length; i++) work[rowOf[i]] = rightSide[i] * rowScales[rowOf[i]];
      factors.solve(work, work);
      const solution = new Float64Array(system.size);
      for (let p = 0; p < pieces; p++) for (let c = 0; c < width; c++) solution[p * width + c] = work[p * block + c];
      for (let c = 0; c < scalars; c++) solution[pieces * width + c] = work[width + c];
      return solution;
    },
    termSizes(values) {
      work.fill(0);
      for (let p = 0; p < pieces; p++) {
        for (let c = 0; c < width + scalars; c++)
          work[p * block + c] = Math.abs(values[c < width ? p * width + c : (pieces - 1) * width + c]);
      }
      const result = new Float64Array(rowOf.length);
      for (let i = 0; i < rowOf.length; i++) result[i] = weightedSum(band, rowOf[i], work) / rowScales[rowOf[i]];
      return result;
    },
  };
}
