import { floaterHormannWeights } from "@barycol/nodes";
import { largestFrom } from "../chebyshev-series";
import { lebesgueConstant } from "../lebesgue-constant";
import { RATIONAL_LIMIT } from "../rational-interpolant";
import type { Samples } from "../samples";
import { heldOutError } from "./held-out-error";

const BLENDS = [1, 2, 3, 4, 5, 6, 8, 10, 12];

/** A higher blend amplifies noise more, so it has to predict this much better to be taken (empirical). */
const GAIN = 0.8;

/** The Floater–Hormann blend that best predicts samples left out, and its error there. */
export function chooseBlend(samples: Samples): { blend: number; error: number } {
  const { nodes, values } = samples;
  const rounding = 4 * Number.EPSILON * largestFrom(values);
  const errorOf = (blend: number): number =>
    heldOutError(samples, (kept) => floaterHormannWeights(kept, Math.min(blend, kept.length - 1)));
  let best = { blend: 0, error: errorOf(0) };
  for (const blend of BLENDS.filter((degree) => degree < nodes.length)) {
    if (best.error <= rounding) break;
    if (blend > 3 && lebesgueConstant({ nodes, weights: floaterHormannWeights(nodes, blend) }) > RATIONAL_LIMIT) break;
    const error = errorOf(blend);
    if (error < GAIN * best.error) best = { blend, error };
  }
  return best;
}
