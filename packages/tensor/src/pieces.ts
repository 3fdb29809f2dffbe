import { differentiationMatrices, finiteDifferenceMatrix, fourierMatrix } from "@barycol/differentiation";
import { cardinalRow, trigonometricRow } from "@barycol/interpolation";
import type { Matrix } from "@barycol/linalg";
import { type Interval, lagrangeWeights, type NodeSet, periodicNodes } from "@barycol/nodes";
import type { AxisPiece } from "./axis";

/** Computes the matrix of each order once. */
export function byOrder(build: (order: number) => Matrix): (order: number) => Matrix {
  const known: Matrix[] = [];
  return (order) => (known[order] ??= build(order));
}

/** Polynomial or rational interpolation, as the weights say. The nodes need not reach the ends. */
export function barycentricPiece(
  nodeSet: NodeSet,
  [from, to]: Interval,
  matrixOf?: (nodeSet: NodeSet, order: number) => Matrix,
): AxisPiece {
  let matrices: Matrix[] = [];
  const byRecurrence = (order: number): Matrix => {
    if (order >= matrices.length) matrices = differentiationMatrices(nodeSet, Math.max(order, 2));
    return matrices[order];
  };
  return {
    interpolation: { kind: "barycentric", from, to, nodes: nodeSet.nodes, weights: nodeSet.weights },
    derivative: matrixOf
      ? byOrder((order) => (order === 0 ? byRecurrence(0) : matrixOf(nodeSet, order)))
      : byRecurrence,
    row: (x, order) => cardinalRow(nodeSet, x, order),
  };
}

/** Trigonometric interpolation on evenly spaced nodes, of which the first is the start of the period. */
export function trigonometricPiece(count: number, [from, to]: Interval): AxisPiece {
  const nodeSet = periodicNodes(count, [from, to]);
  return {
    interpolation: { kind: "trigonometric", from, to, nodes: nodeSet.nodes },
    derivative: byOrder((order) => fourierMatrix(count, order, to - from)),
    row: (x, order) => trigonometricRow(nodeSet, to - from, x, order),
  };
}

/** Values between the nodes come from cubics, whose error lies below that of the differences. */
const STENCIL = 4;

/** Finite differences of second order. If they wrap round, the nodes leave out the end of the period. */
export function differencePiece(nodes: Float64Array, [from, to]: Interval, wraps = false): AxisPiece {
  const count = nodes.length;
  const nodeAt = (j: number): number => nodes[(j + count) % count] + (to - from) * Math.floor(j / count);
  return {
    interpolation: { kind: "local", from, to, nodes, stencil: Math.min(STENCIL, count) },
    derivative: byOrder((order) => finiteDifferenceMatrix({ nodes }, order, wraps ? to - from : undefined)),
    row(x, order) {
      const length = Math.min(order === 0 ? STENCIL : order + 2, count);
      const past = nodes.findIndex((node) => node > x);
      const centred = (past < 0 ? count : past) - Math.ceil(length / 2);
      const first = wraps ? centred : Math.max(0, Math.min(centred, count - length));
      const stencil = Float64Array.from({ length }, (_, m) => nodeAt(first + m));
      const row = new Float64Array(count);
      cardinalRow({ nodes: stencil, weights: lagrangeWeights(stencil) }, x, order).forEach((weight, m) => {
        row[(first + m + count) % count] += weight;
      });
      return row;
    },
  };
}
