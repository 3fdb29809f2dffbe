import { floaterHormannWeights } from "@barycol/nodes";
import { largestFrom } from "../chebyshev-series";
import { lebesgueConstant } from "../lebesgue-constant";
import { RATIONAL_LIMIT } from "../rational-interpolant";
import type { Samples } from "../samples";
import { heldOutError } from "./held-out-error";

const BLENDS = [1, 2, 3, 4, 5, 6, 8, 10, 12];

/** A higher blend amplifies noise more, so it has to predict this much better to be taken (empirical). */
const GAIN = 0.8;

export interface BlendChoice {
  readonly blend: number;
  /** At samples left out. */
  readonly error: number;
  /** Present if the nodes are best taken as a map of evenly spaced ones, whose weights these are. */
  readonly gradedWeights?: Float64Array;
}

/** Blends above `safe` are tried only while they are well-conditioned. */
function scan(samples: Samples, positions: Float64Array, safe: number): BlendChoice {
  const { nodes, values } = samples;
  const rounding = 4 * Number.EPSILON * largestFrom(values);
  let best = { blend: 0, error: heldOutError(samples, positions, 0) };
  for (const blend of BLENDS.filter((degree) => degree < nodes.length)) {
    if (best.error <= rounding) break;
    if (blend > safe && lebesgueConstant({ nodes, weights: floaterHormannWeights(positions, blend) }) > RATIONAL_LIMIT)
      break;
    const error = heldOutError(samples, positions, blend);
    if (error < GAIN * best.error) best = { blend, error };
  }
  return best;
}

/** Whether the gaps differ much, and yet the ratio of each to the next changes slowly. */
function isGraded(nodes: Float64Array): boolean {
  const gaps = nodes.subarray(1).map((x, j) => x - nodes[j]);
  const bends = gaps.subarray(2).map((gap, j) => Math.log((gap / gaps[j + 1]) * (gaps[j] / gaps[j + 1])));
  return largestFrom(bends) < 0.5 && largestFrom(gaps) * largestFrom(gaps.map((gap) => 1 / gap)) > 2;
}

/**
 * The rational weights that best predict samples left out. On smoothly graded nodes, as of a logarithmic scale, the
 * weights of even nodes keep their order and stay well-conditioned (Baltensperger, Berrut & Noël 1999).
 */
export function chooseBlend(samples: Samples): BlendChoice {
  const plain = scan(samples, samples.nodes, 3);
  if (!isGraded(samples.nodes)) return plain;
  const indices = samples.nodes.map((_, j) => j);
  const graded = scan(samples, indices, 0);
  return graded.error < GAIN * plain.error
    ? { ...graded, gradedWeights: floaterHormannWeights(indices, graded.blend) }
    : plain;
}
