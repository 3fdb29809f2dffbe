import type { NodeSet } from "@barycol/nodes";
import type { BarycentricPiece } from "@barycol/solution";
import type { Piece } from "./piece";

/** A piece as a solution holds it, on the given nodes in [0, 1]. */
export function fieldPiece({ from, to, power, mirrored }: Piece, { nodes, weights }: NodeSet): BarycentricPiece {
  const shared = { kind: "barycentric", from, to, weights } as const;
  if (power !== 1) return { ...shared, nodes, power, ...(mirrored ? { mirrored } : {}) };
  // Far from zero, the nodes of a short piece would be rounded to too few digits.
  if (to - from < 1e-3 * Math.abs(from)) return { ...shared, nodes, power };
  return { ...shared, nodes: nodes.map((z) => (z === 1 ? to : from + (to - from) * z)) };
}
