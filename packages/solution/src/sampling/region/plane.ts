import type { Patch, Piece } from "../../field";

/** Points in the plane, and if they are a tensor in the coordinates of a cell, its two lines. */
export interface PlanePoints {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly lines?: readonly Float64Array[];
}

/** A part of a region that is the image of a rectangle. */
export interface Cell {
  readonly pieces: readonly Piece[];
  /** The images of a tensor of points, and the area that the map gives to a unit square at each. */
  readonly place: (lines: readonly Float64Array[]) => PlanePoints & { readonly density: Float64Array };
}

/** What a kind of field must know of its region. */
export interface Plane {
  readonly contains: (x: number, y: number) => boolean;
  readonly cells: (patch: Patch) => readonly Cell[];
  /** About how many nodes lie on a line across the region. */
  readonly across: (patch: Patch) => number;
  /** A derivative in x and y of the interpolant of one instant's values. */
  readonly interpolant: (
    patch: Patch,
    values: Float64Array,
    inX: number,
    inY: number,
  ) => (points: PlanePoints) => Float64Array;
  /** A move in the first or second of two independent directions, which slides along an edge instead of crossing it. */
  readonly step: (x: number, y: number, direction: number, distance: number) => readonly number[];
}
