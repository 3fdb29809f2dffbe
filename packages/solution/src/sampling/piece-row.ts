import { BarycolError } from "@barycol/errors";
import { cardinalRow, trigonometricRow } from "@barycol/interpolation";
import { lagrangeWeights } from "@barycol/nodes";
import type { BarycentricPiece, InstantsPiece, LocalPiece, Piece } from "../field";

/** The factors that a run of neighbouring nodal values takes in a value or derivative between the nodes. */
export interface Row {
  readonly start: number;
  readonly factors: Float64Array;
}

/** The first position in [0, count) whose key is at least x, or the last position. */
export function bisect(count: number, key: (position: number) => number, x: number): number {
  let [low, high] = [0, count - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(middle) < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * With x = from + L s^q, the n-th derivative in x is L^-n Σ c(n,k) s^(k - nq) (d/ds)^k, where
 * c(n+1,k) = ((k - nq) c(n,k) + c(n,k-1)) / q.
 */
function powerRow(piece: BarycentricPiece, q: number, x: number, order: number): Float64Array {
  const length = piece.to - piece.from;
  const s = Math.max(0, (piece.mirrored ? piece.to - x : x - piece.from) / length) ** (1 / q);
  let chain = [1];
  for (let n = 0; n < order; n++) {
    const previous = chain;
    chain = [...previous, 0].map((c, k) => ((k - n * q) * c + (previous[k - 1] ?? 0)) / q);
  }
  const factors = new Float64Array(piece.nodes.length);
  chain.forEach((c, k) => {
    if (c === 0) return;
    const scale = ((piece.mirrored ? (-1) ** (order + k) : 1) * c * s ** (k - order * q)) / length ** order;
    for (const [j, entry] of cardinalRow(piece, piece.mirrored ? 1 - s : s, k).entries()) factors[j] += scale * entry;
  });
  return factors;
}

function localRow({ nodes, stencil }: LocalPiece, x: number, order: number): Row {
  const count = Math.min(nodes.length, Math.max(stencil, order + 1));
  const above = bisect(nodes.length, (j) => nodes[j], x);
  const start = Math.max(0, Math.min(nodes.length - count, above - (count >> 1)));
  const near = nodes.subarray(start, start + count);
  return { start, factors: cardinalRow({ nodes: near, weights: lagrangeWeights(near) }, x, order) };
}

/** How near, relatively, a time must be to a kept instant to mean it. */
const SAME_INSTANT = 1e-13;

function instantRow({ nodes }: InstantsPiece, x: number, order: number): Row {
  const slack = SAME_INSTANT * Math.abs(x);
  const start = bisect(nodes.length, (j) => nodes[j], x - slack);
  if (Math.abs(nodes[start] - x) > slack) {
    throw new BarycolError(
      "OUT_OF_DOMAIN",
      `The solution is kept only at the instants in "times", and ${x} is not one. Add it there, or leave "times" out.`,
    );
  }
  if (order > 0) {
    throw new BarycolError(
      "UNSUPPORTED",
      'This time derivative is not kept with the instants in "times". Leave "times" out to evaluate it.',
    );
  }
  return { start, factors: Float64Array.of(1) };
}

function pieceRow(piece: Piece, x: number, order: number): Row {
  switch (piece.kind) {
    case "barycentric":
      return { start: 0, factors: piece.power ? powerRow(piece, piece.power, x, order) : cardinalRow(piece, x, order) };
    case "trigonometric": {
      const weights = piece.nodes.map((_, j) => (j % 2 === 0 ? 1 : -1));
      return { start: 0, factors: trigonometricRow({ nodes: piece.nodes, weights }, piece.to - piece.from, x, order) };
    }
    case "local":
      return localRow(piece, x, order);
    case "instants":
      return instantRow(piece, x, order);
  }
}

const offsetsByPieces = new WeakMap<readonly Piece[], number[]>();

/** Where each piece starts among the points of its axis, and then their total. */
export function offsetsOf(pieces: readonly Piece[]): readonly number[] {
  let offsets = offsetsByPieces.get(pieces);
  if (!offsets) {
    offsets = [0];
    for (const [k, { nodes }] of pieces.entries()) offsets.push(offsets[k] + nodes.length);
    offsetsByPieces.set(pieces, offsets);
  }
  return offsets;
}

/** The position of the piece that holds x. A point that two share goes to the first. */
export function pieceAt(pieces: readonly Piece[], x: number): number {
  return bisect(pieces.length, (k) => pieces[k].to, x);
}

export function axisRow(pieces: readonly Piece[], x: number, order: number): Row {
  const k = pieceAt(pieces, x);
  const { start, factors } = pieceRow(pieces[k], x, order);
  return { start: offsetsOf(pieces)[k] + start, factors };
}
