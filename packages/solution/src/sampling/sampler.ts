import type { Piece } from "../field";

/** One value for all points, a value for each point, or a value for each step along one axis of the shape. */
export type Coordinate = number | Float64Array | { readonly axis: number; readonly values: Float64Array };

/** Points in row-major order, with a coordinate for each of the problem's variables. */
export interface PointSet {
  readonly shape: number[];
  readonly variables: Coordinate[];
}

export interface Rule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

export interface WeightedPoints extends PointSet {
  /** For each axis of the shape. A point's weight is the product. */
  readonly weights: readonly Float64Array[];
  /** A further factor for each point, where the points are the image of a tensor under a map. */
  readonly density?: Float64Array;
}

/** A value for each variable that is held fixed. */
export type Slice = readonly (number | undefined)[];

/** What a solution needs of each kind of field. */
export interface Sampler {
  /** A derivative of one real unknown at points of the domain. */
  readonly sample: (unknown: number, orders: readonly number[], points: PointSet) => Float64Array;
  /** Batches of points that cover a slice of the domain, placed on each piece by the rule. */
  readonly cover: (slice: Slice, rule: (piece: Piece) => Rule) => Iterable<WeightedPoints>;
  /** The pieces that resolve a variable, in its own coordinate, at the slice's instant if it has one. */
  readonly pieces: (variable: number, slice: Slice) => readonly Piece[];
  /** Whether a point within the variables' bounds belongs to the domain. */
  readonly contains: (point: readonly number[]) => boolean;
  /** In a region, a move in one of two independent directions of its plane that slides along an edge. */
  readonly step?: (point: readonly number[], direction: number, distance: number) => number[];
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function singlePoint(point: readonly number[]): PointSet {
  return { shape: [1], variables: [...point] };
}

/** A function from the position of a point in the set to its coordinates. */
export function pointReader({ shape, variables }: PointSet): (position: number) => number[] {
  const strides = shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
  return (position) =>
    variables.map((coordinate) => {
      if (typeof coordinate === "number") return coordinate;
      if (coordinate instanceof Float64Array) return coordinate[position];
      return coordinate.values[Math.floor(position / strides[coordinate.axis]) % shape[coordinate.axis]];
    });
}

/** The tensor grid of a list of values for each variable. */
export function gridOf(lines: readonly Float64Array[]): PointSet {
  return { shape: lines.map(({ length }) => length), variables: lines.map((values, axis) => ({ axis, values })) };
}
