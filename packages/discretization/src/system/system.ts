import type { Formula } from "@barycol/expression";
import type { Derivative, RowBlock, SiteQuadrature, Sites, Space, Values } from "../space/space";

/** What formulas hold besides the space's coordinates and the state. */
export interface Inputs {
  /** The value of the variable that the space does not span. */
  readonly time?: number;
  /** The first, second, … time derivative of the state. Those left out are zero. */
  readonly rates?: readonly Float64Array[];
  /** Any other leaf, such as a Caputo derivative or the eigenvalue. It is constant in the linearisation. */
  readonly supply?: (leaf: Formula, sites: Sites) => Values | undefined;
}

/** A coefficient, given at a block's sites, times a derivative of one unknown. */
export interface Term extends Derivative {
  readonly unknown: number;
  /** The order in time, which becomes the power of the shift. */
  readonly power: number;
  readonly coefficient: Values;
}

/** The derivative of one block's formula. */
export interface LinearForm {
  readonly terms: readonly Term[];
  /** With respect to the system's scalars. */
  readonly scalars: readonly { readonly scalar: number; readonly coefficient: Values }[];
  readonly integrals: readonly {
    readonly coefficient: Values;
    readonly rule: SiteQuadrature;
    readonly form: LinearForm;
  }[];
}

/** The operator J0 + σ J1 + σ² J2 + …, where Jk gathers the terms of power k. It is plain data, so terms can be edited. */
export interface Linearization {
  readonly system: DiscreteSystem;
  /** One for each of the system's blocks. */
  readonly forms: readonly LinearForm[];
}

/**
 * Equations and conditions on a space. A state holds each unknown's grid function in turn, boundary points included,
 * and then the scalars. The residual has the same layout, with conditions in the rows that they take.
 */
export interface DiscreteSystem {
  readonly space: Space;
  readonly unknowns: number;
  readonly scalars: number;
  /** The length of a state. */
  readonly size: number;
  /** The length of a residual: `size`, or more if conditions are appended. */
  readonly rowCount: number;
  /** The equation of each unknown in turn, then the conditions and joins. */
  readonly blocks: readonly RowBlock[];
  /** For each unknown, the position among the given equations of the one in its rows. */
  readonly equationOf: readonly number[];
  /** The unknowns of lower degree, whose rows hold a constraint on the others. */
  readonly lowered?: readonly number[];
  /** The rows that hold a condition or a join, ascending. */
  readonly conditionRows: Int32Array;
  readonly residual: (state: Float64Array, inputs?: Inputs, out?: Float64Array) => Float64Array;
  readonly linearize: (state: Float64Array, inputs?: Inputs) => Linearization;
}
