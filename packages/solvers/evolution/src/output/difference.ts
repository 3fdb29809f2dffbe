import { type Gauge, worstRatio } from "@barycol/integrators";
import { axpy } from "@barycol/linalg";
import { lagrangeWeights } from "@barycol/nodes";
import { transferState } from "../space/transfer";
import { polynomialAt, type Slab } from "./slab";

export interface Difference {
  readonly time: number;
  /** The largest anywhere, relative to each unknown's magnitude. */
  readonly size: number;
}

/** Shares of a slab's length that are nodes of no scheme. */
const PROBES = [0.03, 0.21, 0.47, 0.66, 1];

function stateAt({ piece, states }: Slab, time: number): Float64Array {
  if (piece.kind === "instants") return states[piece.nodes.indexOf(time)];
  const past = piece.nodes.findIndex((node) => node >= time);
  const first =
    piece.kind === "local" ? Math.max(0, Math.min(past - (piece.stencil >> 1), states.length - piece.stencil)) : 0;
  const nodes = piece.kind === "local" ? piece.nodes.subarray(first, first + piece.stencil) : piece.nodes;
  return polynomialAt(
    { nodes, weights: piece.kind === "local" ? lagrangeWeights(nodes) : piece.weights, states: states.slice(first) },
    time,
  );
}

/** How two records of one problem differ, between the nodes of both, over the time that both reach. */
export function differencesBetween(
  slabs: readonly Slab[],
  others: readonly Slab[],
  gauge: Gauge,
  scales: Float64Array,
): Difference[] {
  const differences: Difference[] = [];
  let k = 0;
  for (const slab of slabs) {
    const { kind, from, to, nodes } = slab.piece;
    for (const time of kind !== "instants" ? PROBES.map((share) => Math.min(to, from + share * (to - from))) : nodes) {
      while (k < others.length && others[k].piece.to < time) k++;
      if (k === others.length) return differences;
      const [small, large] = [slab, others[k]].sort((a, b) => a.space.size - b.space.size);
      const moved = transferState(stateAt(small, time), small.space, large.space);
      differences.push({ time, size: worstRatio(gauge.sizes(axpy(-1, stateAt(large, time), moved)), scales) });
    }
  }
  return differences;
}
