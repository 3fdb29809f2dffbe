import { gaussLegendre } from "@barycol/nodes";
import { basisRow } from "./legendre";

/** The matrices of a piece, by an unknown's order and the derivative wanted, at fixed points of [-1, 1]. */
export type BasisTable = (order: number, derivative: number) => Float64Array;

/** What all pieces with the same number of collocation points share. */
export interface PieceRule {
  readonly count: number;
  /** Gauss points: they avoid the ends, where coefficients may be singular, and double the order at the joins. */
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  readonly atNodes: BasisTable;
  readonly atEnds: readonly [BasisTable, BasisTable];
}

export function basisTable(count: number, points: ArrayLike<number>): BasisTable {
  const known: Float64Array[][] = [];
  return (order, derivative) => {
    known[order] ??= [];
    if (known[order][derivative]) return known[order][derivative];
    const row = new Float64Array(count + order);
    const matrix = new Float64Array(points.length * row.length);
    for (let i = 0; i < points.length; i++) matrix.set(basisRow(row, order, derivative, points[i]), i * row.length);
    known[order][derivative] = matrix;
    return matrix;
  };
}

export function createPieceRule(count: number): PieceRule {
  const { nodes, weights } = gaussLegendre(count);
  return {
    count,
    nodes,
    weights,
    atNodes: basisTable(count, nodes),
    atEnds: [basisTable(count, [-1]), basisTable(count, [1])],
  };
}
