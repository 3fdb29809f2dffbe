import { mapPower, shortestPiece } from "../mesh/map-power";
import type { Basis, Piece } from "../mesh/piece";
import type { Model } from "./model";

/** Milder than for marching, since a dense system pays more for each point. */
const SMOOTHNESS = 3;

/** Cuts a piece at these fractions of its length from one end. The part at that end has the given power. */
function graded({ from, to, basis }: Piece, fractions: readonly number[], atEnd: boolean, power: number): Piece[] {
  const cuts = atEnd
    ? fractions.map((fraction) => to - fraction * (to - from)).reverse()
    : fractions.map((fraction) => from + fraction * (to - from));
  const ends = [from, ...cuts, to];
  const mapped = atEnd ? cuts.length : 0;
  return ends.slice(1).map((end, k) => ({
    from: ends[k],
    to: end,
    basis,
    ...(k === mapped && power > 1 ? { power, mirrored: atEnd } : { power: 1 }),
  }));
}

/** A piece between each pair of edges, mapped where the solution is singular and graded where it has layers. */
export function firstMesh({ edges, exponentsAfter, exponentsAtEnd, edgeLength }: Model, basis: Basis): Piece[] {
  return edges.slice(1).flatMap((to, k) => {
    const from = edges[k];
    const powers = [exponentsAfter(from), k + 2 === edges.length ? exponentsAtEnd : []].map((exponents) =>
      mapPower(exponents, SMOOTHNESS),
    );
    const whole = { from, to, power: powers[0], basis };
    if (powers[1] === 1 && to - from <= edgeLength) return [whole];
    const count = Math.max(0, Math.ceil(Math.log((to - from) / 2 / edgeLength) / Math.log(4)));
    const fractions = Array.from({ length: count }, (_, j) => 4 ** (j - count));
    return graded(whole, [1 / 2], false, 1).flatMap((half, side) => graded(half, fractions, side === 1, powers[side]));
  });
}

export const isDivisible = ({ from, to, power }: Piece): boolean =>
  to - from > 16 * shortestPiece(Math.max(Math.abs(from), Math.abs(to)), power);

/**
 * A mapped piece keeps a sixteenth, and the rest is graded towards it. So does a plain one that is still unresolved at an
 * edge after many halvings, which takes a map for the singularity that it must hold. Any other is halved.
 */
export function split({ edges }: Model, piece: Piece): Piece[] {
  const { from, to, power, mirrored = false } = piece;
  if (power > 1) return graded(piece, [1 / 16, 1 / 4], mirrored, power);
  const last = edges[edges.length - 1];
  const isShort = to - from < (last - edges[0]) / 10;
  if (isShort && (edges.includes(from) || to === last)) return graded(piece, [1 / 4], to === last, SMOOTHNESS);
  return graded(piece, [1 / 2], false, 1);
}
