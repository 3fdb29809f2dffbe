import { floaterHormannWeights } from "@barycol/nodes";
import { applyRow, basisRow, nearestOf } from "../basis";
import type { Samples } from "../samples";

/** Every sixth node is left out at a time, so that each gap that opens has its neighbours intact. */
const STRIDE = 6;
const MOST_TESTS = 24;

/**
 * The root mean square error at inner samples, each predicted by a rational interpolant that was built without it.
 * The weights are those of Floater and Hormann for `positions`.
 */
export function heldOutError({ nodes, values }: Samples, positions: Float64Array, blend: number): number {
  const last = nodes.length - 1;
  // The folds hold the second node and the last but one, where a high blend fails first. Few samples afford all folds.
  const folds = new Set(last < 200 ? [0, 1, 2, 3, 4, 5] : [1, (last - 1) % STRIDE]);
  let sum = 0;
  let tests = 0;
  for (const fold of folds) {
    const isKept = (_: number, j: number): boolean => j % STRIDE !== fold || j === 0 || j === last;
    const left = [...nodes.keys()].filter((j) => !isKept(0, j));
    const [kept, keptValues] = [nodes.filter(isKept), values.filter(isKept)];
    const basis = {
      nodes: kept,
      weights: floaterHormannWeights(positions.filter(isKept), Math.min(blend, kept.length - 1)),
    };
    const step = Math.ceil(left.length / MOST_TESTS);
    for (const j of left.filter((_, k) => k % step === 0 || k === left.length - 1)) {
      sum += (applyRow(basisRow(basis, nodes[j], 0), keptValues, nearestOf(basis, nodes[j]), 0) - values[j]) ** 2;
      tests++;
    }
  }
  return Math.sqrt(sum / Math.max(tests, 1));
}
