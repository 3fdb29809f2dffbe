import { createMatrix, type Matrix } from "@barycol/linalg";
import { refuseArgument } from "@barycol/nodes";
import type { Axis, AxisPiece } from "./axis";
import { byOrder } from "./pieces";
import { piecewiseDerivative } from "./shifted-product";

/**
 * An axis of pieces that follow one another. Joining them is left to conditions. Derivatives on graded nodes, or on
 * any if `isCareful`, work on differences of the values, which costs a pass and keeps rounding out of free ends.
 */
export function createAxis(
  pieces: readonly AxisPiece[],
  periodic = pieces[0]?.interpolation.kind === "trigonometric",
  isCareful = false,
): Axis {
  if (pieces.length === 0) refuseArgument("An axis has no pieces. Give at least one.");
  const spans = pieces.map((piece) => piece.interpolation);
  const starts = [0];
  spans.forEach(({ from, nodes }, p) => {
    if (p > 0 && from !== spans[p - 1].to) {
      refuseArgument(`Piece ${p} starts at ${from}, but the one before ends at ${spans[p - 1].to}. Make them meet.`);
    }
    starts.push(starts[p] + nodes.length);
  });
  const count = starts[pieces.length];
  const nodes = new Float64Array(count);
  for (const [p, span] of spans.entries()) nodes.set(span.nodes, starts[p]);

  const [from, to] = [spans[0].from, spans[pieces.length - 1].to];
  // Chebyshev points are 2.5 / count² of the interval apart at its ends.
  const isGraded =
    isCareful ||
    pieces.length > 1 ||
    Math.min(nodes[1] - nodes[0], nodes[count - 1] - nodes[count - 2]) < (to - from) / count ** 2;
  const blockDiagonal = (order: number): Matrix =>
    piecewiseDerivative(
      pieces.map((piece) => piece.derivative(order)),
      starts,
      order > 0,
    );
  const holding = (x: number): number => {
    const piece = spans.findIndex(({ to }) => x <= to);
    return piece < 0 ? pieces.length - 1 : piece;
  };
  return {
    from,
    to,
    periodic,
    count,
    nodes,
    pieces,
    starts,
    derivative: isGraded ? byOrder(blockDiagonal) : pieces[0].derivative,
    row(x, order, piece = holding(x)) {
      if (pieces.length === 1) return pieces[0].row(x, order);
      const row = new Float64Array(count);
      row.set(pieces[piece].row(x, order), starts[piece]);
      return row;
    },
  };
}

/** The matrix that takes values on an axis to a derivative at the given points. */
export function samplingMatrix(axis: Axis, points: ArrayLike<number>, order = 0): Matrix {
  const matrix = createMatrix(points.length, axis.count);
  for (let i = 0; i < points.length; i++) matrix.data.set(axis.row(points[i], order), i * axis.count);
  return matrix;
}

/** The nodes, with those at a break moved a few roundings into their own piece, so that data take that side's value. */
export function sidedNodes({ nodes, starts, pieces, from, to }: Axis): Float64Array {
  if (pieces.length === 1) return nodes;
  const sided = nodes.slice();
  const step = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  for (let p = 1; p < pieces.length; p++) {
    const cut = pieces[p].interpolation.from;
    sided[starts[p] - 1] = Math.min(nodes[starts[p] - 1], cut - step);
    sided[starts[p]] = Math.max(nodes[starts[p]], cut + step);
  }
  return sided;
}
