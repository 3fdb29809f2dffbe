import type { NodeSet } from "@barycol/nodes";
import { checkLength } from "./arguments";
import { type CurvedElement, MappedElement } from "./curved-element";
import { type ElementField, NodalField } from "./field";
import { CachedRows, type FixedPoints } from "./fixed-points";
import { createGrid } from "./grid";
import { Probe } from "./probe";
import { type Shape, toGrid } from "./shapes";

/** A shape within [-1, 1]ᵈ and its nodes. Lists over the nodes are row-major: the last direction runs fastest. */
export interface ReferenceElement {
  readonly shape: Shape;
  readonly dimension: number;
  /** The number of nodes. */
  readonly size: number;
  /** The grid in each direction, before it is collapsed. */
  readonly axes: readonly NodeSet[];
  /** The nodes' x, y and z, as far as the shape has them. */
  readonly coordinates: readonly Float64Array[];
  /** The nodes' weights in an integral over the element. */
  readonly quadrature: Float64Array;
  contains(point: ArrayLike<number>): boolean;
  /** A function's values at the nodes. Coordinates that the shape lacks are passed as 0. */
  sample(f: (x: number, y: number, z: number) => number): Float64Array;
  field(values: ArrayLike<number>): ElementField;
  /** Stores the interpolation matrix for a flat list of points x₀, y₀, x₁, y₁, … */
  fixPoints(points: ArrayLike<number>): FixedPoints;
  /** The element whose nodes lie at these physical coordinates: one list for each. */
  curved(coordinates: readonly ArrayLike<number>[]): CurvedElement;
}

/** A spectral/hp reference element with so many points in every direction, or in each (Laughton et al.). */
export function referenceElement(shape: Shape, points: number | readonly number[]): ReferenceElement {
  const grid = createGrid(shape, points);
  const { axes, size, coordinates, quadrature } = grid;
  const probe = new Probe(grid);
  const at = new Float64Array(axes.length);
  return {
    shape,
    dimension: axes.length,
    size,
    axes: axes.map(({ nodes, weights }) => ({ nodes, weights })),
    coordinates,
    quadrature,
    contains(point) {
      checkLength("The point", point, axes.length);
      return toGrid(grid.collapse, point, 0, at);
    },
    sample: (f) => coordinates[0].map((x, node) => f(x, coordinates[1]?.[node] ?? 0, coordinates[2]?.[node] ?? 0)),
    field: (values) => new NodalField(grid, probe, values),
    fixPoints: (list) => new CachedRows(grid, probe, list),
    curved: (lists) => new MappedElement(grid, probe, lists),
  };
}
