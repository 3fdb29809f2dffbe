import { checkBasis, checkValues } from "@barycol/interpolation";
import { createMatrix, type Matrix } from "@barycol/linalg";
import { type NodeSet, pickByName, refuseArgument } from "@barycol/nodes";
import { differentiate, type MethodChoice } from "./differentiate";
import { differentiationMatrix } from "./differentiation-matrix";

const leftShares = { left: 1, right: 0, average: 0.5 };

export type Side = keyof typeof leftShares;

export interface PieceOptions {
  /** Which piece gives the derivative at a shared node: for advection, the upwind one. The default is the average. */
  readonly side?: Side | ((x: number) => Side);
  readonly method?: MethodChoice;
}

/** The nodes of pieces that follow one another, each with both its ends. A shared end is listed once. */
export function joinPieces(pieces: readonly NodeSet[]): Float64Array {
  if (!(pieces?.length > 0)) refuseArgument("There are no pieces. Give the nodes and weights of each.");
  for (const [k, piece] of pieces.entries()) {
    checkBasis(piece);
    if (piece.nodes.length < 2 || (k > 0 && piece.nodes[0] !== pieces[k - 1].nodes.at(-1))) {
      refuseArgument(
        `pieces[${k}] does not run on from the last node before it. Use nodes with both ends, such as chebyshev2 or lobatto.`,
      );
    }
  }
  return Float64Array.from(pieces.flatMap(({ nodes }, k) => [...nodes.subarray(k > 0 ? 1 : 0)]));
}

/** Calls `visit` with each piece, the index of its first node, and its share in the derivative at each of its nodes. */
function eachPiece(
  pieces: readonly NodeSet[],
  { side = "average" }: PieceOptions,
  visit: (piece: NodeSet, start: number, shares: Float64Array) => void,
): void {
  const leftShare = (x: number): number => pickByName("side", leftShares, typeof side === "function" ? side(x) : side);
  let start = 0;
  for (const [k, piece] of pieces.entries()) {
    const last = piece.nodes.length - 1;
    const shares = piece.nodes.map((x, i) =>
      i === 0 && k > 0 ? 1 - leftShare(x) : i === last && k < pieces.length - 1 ? leftShare(x) : 1,
    );
    visit(piece, start, shares);
    start += last;
  }
}

/** The derivative of values at `joinPieces(pieces)`, in time linear in the pieces. */
export function differentiatePieces(
  pieces: readonly NodeSet[],
  values: ArrayLike<number>,
  order = 1,
  options: PieceOptions = {},
): Float64Array {
  const samples = checkValues("values", values, joinPieces(pieces).length);
  const derivative = new Float64Array(samples.length);
  eachPiece(pieces, options, (piece, start, shares) => {
    const local = differentiate(piece, samples.subarray(start, start + shares.length), order, options.method);
    for (let i = 0; i < local.length; i++) derivative[start + i] += shares[i] * local[i];
  });
  return derivative;
}

/** The differentiation matrix on `joinPieces(pieces)`. */
export function piecewiseMatrix(pieces: readonly NodeSet[], order = 1, options: PieceOptions = {}): Matrix {
  const size = joinPieces(pieces).length;
  const matrix = createMatrix(size, size);
  eachPiece(pieces, options, (piece, start, shares) => {
    const { rows, data } = differentiationMatrix(piece, order, options.method);
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < rows; j++) matrix.data[(start + i) * size + start + j] += shares[i] * data[i * rows + j];
    }
  });
  return matrix;
}
