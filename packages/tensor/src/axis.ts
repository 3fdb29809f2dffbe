import type { Matrix } from "@barycol/linalg";

interface Span {
  readonly from: number;
  readonly to: number;
  readonly nodes: Float64Array;
}

/** How values on the nodes of an interval are interpolated. */
export type Interpolation =
  | (Span & { readonly kind: "barycentric"; readonly weights: Float64Array })
  | (Span & { readonly kind: "trigonometric" })
  | (Span & { readonly kind: "local"; readonly stencil: number });

/** An interval with its nodes and its basis. */
export interface AxisPiece {
  readonly interpolation: Interpolation;
  readonly derivative: (order: number) => Matrix;
  /** The weights that give a derivative at any point. */
  readonly row: (x: number, order: number) => Float64Array;
}

/** One direction of a grid. Its points are those of its pieces in turn, so a node that two share comes twice. */
export interface Axis {
  readonly from: number;
  readonly to: number;
  readonly periodic: boolean;
  readonly count: number;
  readonly nodes: Float64Array;
  readonly pieces: readonly AxisPiece[];
  /** The first point of each piece, and then `count`. */
  readonly starts: readonly number[];
  /** Block diagonal, and computed once. Do not change it. */
  readonly derivative: (order: number) => Matrix;
  /** The weights that give a derivative at x, in the given piece or else the first that holds x. */
  readonly row: (x: number, order: number, piece?: number) => Float64Array;
}

/** A tensor grid. In a grid function the last axis runs fastest. */
export interface Grid {
  readonly axes: readonly Axis[];
  readonly shape: readonly number[];
  readonly size: number;
  /** A derivative, by its order along each axis. It is `values` itself if all are zero. */
  readonly differentiate: (values: Float64Array, orders: readonly number[], out?: Float64Array) => Float64Array;
}
