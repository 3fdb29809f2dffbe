import { cardinalRow } from "@barycol/interpolation";
import { createMatrix, multiply } from "@barycol/linalg";
import type { Stage } from "./channel";
import { nodeSpots, type Piece, relocate, type Spot, spotAt } from "./piece";

/** The nodes of a piece, and a point very near each end, where an interpolant is worst. */
export function checkpoints(piece: Piece): Spot[] {
  const first = piece.basis.nodeSet.nodes[0] / 100;
  return [spotAt(piece, first), ...nodeSpots(piece), spotAt(piece, 1 - first)].filter(({ left }) => left > 1e-290);
}

/** Interpolates solved pieces at spots of any mesh. The result has a row for each spot. */
export function stageSampler(stages: readonly Stage[]): (channel: number, spots: readonly Spot[]) => Float64Array {
  const pieces = stages.map(({ piece }) => piece);
  const byPiece = new Map(stages.map(({ piece, values }) => [piece, values]));
  return (channel, spots) => {
    const count = pieces[0].basis.nodeSet.nodes.length;
    const width = stages[0].values[channel].length / count;
    const out = new Float64Array(spots.length * width);
    const own = spots.map((spot) => (byPiece.has(spot.piece) ? spot : relocate(pieces, spot)));
    for (let first = 0, end = 0; first < own.length; first = end) {
      const { piece } = own[first];
      while (end < own.length && own[end].piece === piece) end++;
      const rows = createMatrix(end - first, count);
      for (let i = first; i < end; i++)
        cardinalRow(piece.basis.nodeSet, own[i].z, 0, rows.data.subarray((i - first) * count));
      out.set(multiply(rows, createMatrix(count, width, byPiece.get(piece)?.[channel])).data, first * width);
    }
    return out;
  };
}
