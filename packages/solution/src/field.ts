/** How solvers hand over what they found: plain data from which any derivative can be had at any point. */

/** Barycentric interpolation, polynomial or rational by its weights, on ascending nodes. */
export interface BarycentricPiece {
  readonly kind: "barycentric";
  readonly from: number;
  readonly to: number;
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** If given, the nodes are values of s in [0, 1], and the variable is from + (to - from) s^power. */
  readonly power?: number;
  /** With `power`, whether the nodes crowd at the other end: the variable is to - (to - from) (1 - s)^power. */
  readonly mirrored?: boolean;
}

/** Trigonometric interpolation of period `to - from`, on ascending nodes with alternating weights. */
export interface TrigonometricPiece {
  readonly kind: "trigonometric";
  readonly from: number;
  readonly to: number;
  readonly nodes: Float64Array;
}

/** Polynomial interpolation from the `stencil` nearest nodes: for differences, fixed steps, and data with jumps. */
export interface LocalPiece {
  readonly kind: "local";
  readonly from: number;
  readonly to: number;
  readonly nodes: Float64Array;
  readonly stencil: number;
}

/** Values at the nodes only, with nothing between them: a solution kept at `times`. */
export interface InstantsPiece {
  readonly kind: "instants";
  readonly from: number;
  readonly to: number;
  readonly nodes: Float64Array;
}

export type Piece = BarycentricPiece | TrigonometricPiece | LocalPiece | InstantsPiece;

/** One direction of a grid. Its points are those of its pieces in turn, so a node that two share comes twice. */
export interface FieldAxis {
  /** The position of the variable in the problem. */
  readonly variable: number;
  readonly pieces: readonly Piece[];
}

/** Values of a derivative that the solver knows better than differentiating would give it. */
export interface StoredDerivative {
  readonly unknown: number;
  /** By the problem's variables. */
  readonly orders: readonly number[];
  readonly values: Float64Array;
}

/** Values on one tensor grid, for each real unknown, with the last axis running fastest. */
export interface Patch {
  readonly axes: readonly FieldAxis[];
  readonly values: readonly Float64Array[];
  readonly derivatives?: readonly StoredDerivative[];
}

/** A field on a box. Several patches follow one another in the problem's last variable, as steps in time do. */
export interface BoxField {
  readonly kind: "box";
  readonly patches: readonly Patch[];
  /** For each real unknown, the text of a formula that is added to the interpolant, such as a corner's singular part. */
  readonly added?: readonly (string | null)[];
}

/**
 * A field on a star-shaped region. The axes of variables 0 and 1 hold s and the angle, and the distance from the centre
 * is inner(angle) + s (outer(angle) - inner(angle)) for s in [0, 1], with no inner radius counting as 0. A patch has
 * the axes time, if there is any, angle and s, in that order, and the last two have one piece each.
 */
export interface PolarField {
  readonly kind: "polar";
  readonly patches: readonly Patch[];
}

/**
 * A field on scattered nodes in variables 0 and 1. A patch has one axis, time, or none; its values are those at
 * the nodes, one whole set after another for each point of that axis.
 */
export interface ScatteredField {
  readonly kind: "scattered";
  /** x and y of each node in turn. */
  readonly centers: Float64Array;
  readonly kernel: string;
  readonly shift: number;
  /** Of the polynomials that are added to the kernels. */
  readonly degree: number;
  readonly patches: readonly Patch[];
}

export type Field = BoxField | PolarField | ScatteredField;
