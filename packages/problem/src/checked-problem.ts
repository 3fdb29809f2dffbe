import type { Place, Warning } from "@barycol/errors";
import type { Formula } from "@barycol/expression";
import type { Method, Problem } from "./problem";

/** The pinned choices that concern one variable. */
export interface AxisMethod {
  readonly points?: number;
  readonly pieces?: number;
  readonly basis?: string;
  readonly blend?: number;
  readonly nodes?: string;
  readonly map?: string;
}

export interface DomainVariable {
  readonly name: string;
  /** For `x` and `y` of a region, the bounds of a box around it. */
  readonly from: number;
  readonly to: number;
  /** Inner points where the data are not smooth, ascending: those typed, and those of `if`, `abs` and the like. */
  readonly breakpoints: readonly number[];
  readonly periodic: boolean;
  readonly method: AxisMethod;
}

/** A region in variables 0 and 1. In the radii, variable 0 is the angle. */
export type CheckedRegion =
  | {
      readonly kind: "star";
      readonly radius: Formula;
      readonly innerRadius?: Formula;
      readonly center: readonly [number, number];
    }
  | { readonly kind: "polygon"; readonly vertices: readonly (readonly [number, number])[] };

/** An unknown by the user's name, and the real unknowns that hold it. */
export interface Quantity {
  readonly name: string;
  readonly re: number;
  readonly im?: number;
}

export interface Equation {
  /** Left side minus right side. */
  readonly residual: Formula;
  /**
   * For each variable, the flux: the sum of the arguments of the equation's outermost `diff(…, variable)` terms that
   * hold an unknown, each with its constant factor. It stays continuous where a coefficient jumps.
   */
  readonly fluxes: readonly (Formula | undefined)[];
  /** The same for the arguments of `diff(…, variable, 2)`, such as a beam's bending moment. */
  readonly moments?: readonly (Formula | undefined)[];
  readonly place: Place;
}

export type Location =
  /** One side of the box. The unknowns carry no `at`, and the side's variable is replaced by its value. */
  | { readonly kind: "side"; readonly variable: number; readonly end: 0 | 1 }
  /** The edge of a region. The scalars `normal:0` and `normal:1` are the components of the outward normal. */
  | { readonly kind: "edge"; readonly edge: "outer" | "inner" }
  /** Anything else: both ends, inner points, integrals, scalars alone. The unknowns carry their `at`. */
  | { readonly kind: "general" };

export interface Condition {
  readonly residual: Formula;
  readonly location: Location;
  readonly place: Place;
}

/**
 * A problem that solvers can trust. Complex unknowns are split into real and imaginary parts, so that every formula is
 * real. Eigenproblems are the exception: they stay as typed, with the eigenvalue as a scalar.
 */
export interface CheckedProblem {
  /** The problem as plain data, with any family filled in. */
  readonly source: Problem;
  /** The space variables in their typed order, then `t`. */
  readonly variables: readonly DomainVariable[];
  /** The position of `t` if it is marched: all its conditions sit at its start and no integral reaches its future. */
  readonly time?: number;
  readonly region?: CheckedRegion;
  /** Names of the real unknowns, such as `u`, or `re(u)` and `im(u)`. */
  readonly unknowns: readonly string[];
  readonly quantities: readonly Quantity[];
  readonly scalars: readonly { readonly name: string; readonly start: number }[];
  readonly parameters: ReadonlyMap<string, number>;
  readonly equations: readonly Equation[];
  /** With `on boundary` written out for each side that it reaches. Solvers count them. */
  readonly conditions: readonly Condition[];
  /** The highest derivative in the equations, by unknown and variable. A Caputo order counts as the next integer. */
  readonly orders: readonly (readonly number[])[];
  /** Whether equations and conditions are linear in the unknowns and scalars together. */
  readonly linear: boolean;
  /** Whether an equation holds a Caputo derivative, or an integral of an unknown. */
  readonly memory: boolean;
  /** By real unknown. */
  readonly guess: readonly (Formula | undefined)[];
  readonly exact: readonly (Formula | undefined)[];
  readonly eigenvalue?: {
    readonly name: string;
    readonly count: number;
    readonly near: { readonly re: number; readonly im: number };
  };
  readonly tolerance: number;
  readonly times?: readonly number[];
  readonly method: Method;
  /** Whether `points` or `steps` is pinned, so that the status is `fixed`. */
  readonly pinned: boolean;
  /** Doubts about the input, such as rough samples. */
  readonly warnings: readonly Warning[];
  /** Reads a further formula in this problem's names. It is not split: its unknowns are positions in `quantities`. */
  readonly read: (text: string) => Formula;
}
