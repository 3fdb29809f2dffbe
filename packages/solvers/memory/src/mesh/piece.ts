import type { NodeSet } from "@barycol/nodes";
import type { GaussRules, Rule } from "./rule";

/** What the pieces of one mesh share. */
export interface Basis {
  /** On [0, 1]. */
  readonly nodeSet: NodeSet;
  /** Present if the nodes are those of a Gauss or Radau rule. */
  readonly rule?: Rule;
  readonly gauss: GaussRules;
}

/** An interval on which x = from + (to - from) z^power, or if it is mirrored x = to - (to - from) (1 - z)^power. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly power: number;
  readonly mirrored?: boolean;
  readonly basis: Basis;
}

/** A point by its distances from both ends of its piece, which keep their digits where x itself has lost them. */
export interface Spot {
  readonly piece: Piece;
  readonly z: number;
  readonly left: number;
  readonly right: number;
}

export function spotAt(piece: Piece, z: number): Spot {
  const { power, mirrored } = piece;
  const length = piece.to - piece.from;
  if (power === 1) return { piece, z, left: length * z, right: length * (1 - z) };
  const logarithm = power * (mirrored ? Math.log1p(-z) : Math.log(z));
  const [near, far] = [length * (mirrored ? 1 - z : z) ** power, -length * Math.expm1(logarithm)];
  return mirrored ? { piece, z, left: far, right: near } : { piece, z, left: near, right: far };
}

export const nodeSpots = (piece: Piece): Spot[] => Array.from(piece.basis.nodeSet.nodes, (z) => spotAt(piece, z));

/** x - anchor, from the nearer end of the piece. */
export function offsetOf({ piece, left, right }: Spot, anchor: number): number {
  return left <= right ? piece.from - anchor + left : piece.to - anchor - right;
}

/** b - a. */
export function distance(a: Spot, b: Spot): number {
  if (a.piece === b.piece) return a.left + b.left <= a.right + b.right ? b.left - a.left : a.right - b.right;
  return a.piece.from < b.piece.from ? a.right + (b.piece.from - a.piece.to) + b.left : -distance(b, a);
}

/** A coordinate kept just inside its piece, so that data which jump at an end are read on the proper side. */
export function inside({ from, to }: Piece, x: number): number {
  return Math.max(from + Math.abs(from) * Number.EPSILON, Math.min(x, to - Math.abs(to) * Number.EPSILON));
}

/** The point anchor + offset among ascending pieces. One beyond them goes to the nearest end. */
export function locate(pieces: readonly Piece[], anchor: number, offset = 0): Spot {
  let low = 0;
  for (let high = pieces.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (pieces[middle].to - anchor >= offset) high = middle;
    else low = middle + 1;
  }
  const piece = pieces[low];
  const length = piece.to - piece.from;
  const left = Math.min(length, Math.max(0, anchor - piece.from + offset));
  const right = Math.min(length, Math.max(0, piece.to - anchor - offset));
  const z = piece.mirrored ? 1 - (right / length) ** (1 / piece.power) : (left / length) ** (1 / piece.power);
  return { piece, z, left, right };
}

/** The spot of another mesh at the same point. */
export function relocate(pieces: readonly Piece[], { piece, left, right }: Spot): Spot {
  return left <= right ? locate(pieces, piece.from, left) : locate(pieces, piece.to, -right);
}
