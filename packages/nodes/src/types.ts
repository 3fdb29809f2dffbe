export type Interval = readonly [number, number];

/** Ascending nodes and their barycentric weights. A factor common to all weights has no effect. */
export interface NodeSet {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Ascending nodes and the weights that turn a sum over them into an integral. */
export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

export type NodeFamily = (count: number, interval?: Interval) => NodeSet;
