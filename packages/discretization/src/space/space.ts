import type { Formula, GridValues, Integral, Unknown } from "@barycol/expression";
import type { Condition } from "@barycol/problem";
import type { Field, Patch } from "@barycol/solution";
import type { Grid } from "@barycol/tensor";
import type { LinearSolver } from "../solve/linear-solver";

/** One value for each point of a set, or one for all of them. */
export type Values = Float64Array | number;

/** A derivative, by the problem's variables. Orders in a variable that the space does not span are ignored. */
export type Derivative = Pick<Unknown, "orders" | "at">;

/** Points at which formulas are evaluated: the whole grid, one side, an edge, or a single place. */
export interface Sites {
  readonly count: number;
  /** A coordinate, or a component of the normal. Undefined for any other leaf. */
  readonly input: (leaf: Formula) => Values | undefined;
  /** A derivative of a grid function at these points. It may be `values` itself, or `out`. */
  readonly sample: (values: Float64Array, derivative: Derivative, out?: Float64Array) => Float64Array;
  /** Adds `factor` times the weights that `sample` uses at one site to `row`, from `offset` on. */
  readonly addRow: (site: number, derivative: Derivative, factor: number, row: Float64Array, offset: number) => void;
  /** If the points form a tensor: its shape, and each variable's values, which may lie along one of its axes. */
  readonly tensor?: {
    readonly shape: readonly number[];
    readonly coordinate: (variable: number) => GridValues | undefined;
  };
  /** On a side of a grid: the weights of a derivative along the axis that crosses it, if it involves no other axis. */
  readonly crossing?: (axis: number, derivative: Derivative) => Float64Array | undefined;
  /** The rule for an integral of the unknowns that is taken at each of these points. */
  readonly quadrature?: (integral: Integral) => SiteQuadrature;
}

/** The integral at site `owners[q]` gains `weights[q]` times the integrand at site q. */
export interface SiteQuadrature {
  readonly integrand: Formula;
  readonly sites: Sites;
  readonly weights: Float64Array;
  readonly owners: Int32Array;
}

/** A condition, and if the caller wants to choose them, the rows that it takes. */
export interface PlacedCondition extends Condition {
  /** The unknown whose equation makes way. */
  readonly unknown?: number;
  /** The end of the axis whose rows make way. */
  readonly rowEnd?: 0 | 1;
}

/** A formula that must vanish at some sites. Blocks that name the same row are added. */
export interface RowBlock {
  readonly formula: Formula;
  readonly sites: Sites;
  /** The row of the system for each site, or -1 where another block has it. Without it, the block is an equation. */
  readonly rows?: Int32Array;
  /** The unknown whose rows these are, or -1 for the row of a scalar. */
  readonly unknown: number;
  /** On a tensor grid: the axis, and the point on it whose rows are taken. */
  readonly takes?: { readonly axis: number; readonly point: number };
}

/** A row that joins two pieces: the sum of one formula at the end of the left piece and one at the start of the right. */
export interface JoinRow {
  /** The piece that gives up a row for it. */
  readonly row: "left" | "right";
  readonly left: Formula;
  readonly right: Formula;
}

/** What a space must know to give each condition its rows. */
export interface Layout {
  readonly conditions: readonly PlacedCondition[];
  /** For each unknown, the equation in its rows. */
  readonly equations: readonly {
    readonly residual: Formula;
    readonly fluxes?: readonly (Formula | undefined)[];
    /** By variable, the rows that join pieces in place of continuity. */
    readonly joins?: readonly (readonly JoinRow[] | undefined)[];
  }[];
  /** The highest derivative, by unknown and variable. */
  readonly orders: readonly (readonly number[])[];
  /** The number of unknown constants, each of which has the row of one condition. */
  readonly scalars?: number;
  /** On a box, the unknowns that take no conditions and have a degree lower by two in their place, as a pressure has. */
  readonly lowered?: readonly number[];
  /** Whether conditions get rows of their own, after those of the equations, for least squares. */
  readonly append: boolean;
}

/** A set of points that carries functions of the space variables. A grid function has one value for each point. */
export interface Space {
  readonly size: number;
  /** The positions in the problem of the variables that it spans. */
  readonly variables: readonly number[];
  readonly points: Sites;
  /** The rows of conditions and of joins between pieces. Unknown k at point p has row k size + p; then come scalars. */
  readonly place: (layout: Layout) => RowBlock[];
  /** A grid function of another space of the same problem, interpolated to this one. */
  readonly transfer: (values: Float64Array, from: Space) => Float64Array;
  /** The grid functions of all unknowns, as a patch without a time axis. */
  readonly patch: (values: readonly Float64Array[]) => Patch;
  readonly field: (patches: readonly Patch[]) => Field;
  /** Present if derivatives are those of a tensor grid with one axis for each of `variables`. Fast solvers need it. */
  readonly grid?: Grid;
  /** The fast solver of a space that is not a tensor grid. */
  readonly solver?: LinearSolver;
}
