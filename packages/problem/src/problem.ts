/** A number, or a formula for one, such as `"2*pi"`. */
export type Amount = number | string;

/** One value for all variables, or a value for each by name. */
export type PerVariable<Value> = Value | Readonly<Record<string, Value>>;

/** A plane region that takes the place of the intervals of `x` and `y`. */
export type Region =
  | { readonly radius: Amount; readonly innerRadius?: Amount; readonly center?: readonly Amount[] }
  | { readonly polygon: readonly (readonly Amount[])[] };

/** Rows of `[x, value]`, two columns, or the path of a CSV file, which the command line reads before solving. */
export type Samples =
  readonly (readonly number[])[] | { readonly x: readonly number[]; readonly y: readonly number[] } | string;

/** Choices that are pinned. Whatever is left out is chosen to meet the tolerance. */
export interface Method {
  /** Grid points, never intervals. With `pieces`, the points of each piece. */
  readonly points?: PerVariable<number>;
  readonly pieces?: PerVariable<number>;
  readonly basis?: PerVariable<string>;
  readonly blend?: PerVariable<number>;
  readonly nodes?: PerVariable<string>;
  readonly map?: PerVariable<string>;
  /** Settings of the map, such as the `center` and `width` of `sinh`. */
  readonly mapSettings?: Readonly<Record<string, number>>;
  readonly differentiation?: string;
  readonly boundary?: string;
  /** How pieces are joined: `matching` or `upwind`. */
  readonly join?: string;
  readonly linearization?: string;
  readonly linearSolver?: string;
  readonly time?: string;
  readonly steps?: number;
  readonly stages?: number;
  /** With `time: space-time`, the time level whose rows take the condition on `u_t`: `last` or `second`. */
  readonly velocityRow?: string;
  /** The stabilising constant of the L1 schemes. */
  readonly stabilizer?: number;
  /** The rule for memory terms on a pinned grid, and its number of points. */
  readonly quadrature?: string;
  readonly quadraturePoints?: number;
  /** The kernel and shift of `basis: rbf`. */
  readonly kernel?: string;
  readonly shift?: number;
}

/** A problem as users write it, in a program, a YAML or JSON file, or the demo. */
export interface Problem {
  readonly title?: string;
  readonly family?: string;
  readonly domain?: Readonly<Record<string, readonly Amount[]>>;
  readonly periodic?: readonly string[];
  readonly region?: Region;
  readonly unknowns?: readonly string[];
  readonly scalars?: Readonly<Record<string, Amount>>;
  readonly parameters?: Readonly<Record<string, Amount>>;
  readonly definitions?: Readonly<Record<string, Amount>>;
  readonly data?: Readonly<Record<string, Samples>>;
  readonly equation?: string;
  readonly equations?: readonly string[];
  readonly conditions?: readonly string[];
  readonly guess?: Readonly<Record<string, Amount>>;
  readonly eigenvalue?: { readonly name?: string; readonly count?: number; readonly near?: Amount | readonly Amount[] };
  readonly exact?: Readonly<Record<string, Amount>>;
  readonly tolerance?: number;
  readonly times?: readonly Amount[];
  readonly method?: Method;
}
