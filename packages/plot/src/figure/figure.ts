/** A picture as plain data, which a worker can post and any renderer can draw. */

export interface Axis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  readonly log?: boolean;
}

export interface Curve {
  readonly label: string;
  readonly x: ArrayLike<number>;
  /** NaN leaves a gap. */
  readonly y: ArrayLike<number>;
  /** A plain line unless given. */
  readonly style?: "dots" | "line-and-dots";
}

export interface CurvePanel {
  readonly kind: "curves";
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** Whether the curves follow one another, as instants do, and so take shades of one scale. */
  readonly ordered?: boolean;
}

/** A closed line, as x and y of each vertex. */
export type Ring = readonly (readonly [number, number])[];

export interface MapPanel {
  readonly kind: "map";
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  /** The colour bar. One that is symmetric about zero takes a diverging scale. */
  readonly value: Axis;
  readonly columns: number;
  readonly rows: number;
  /** At equally spaced points that include the ends, with y running fastest. NaN outside a region. */
  readonly values: Float64Array;
  /** Whether x and y are lengths, to be drawn to one scale. */
  readonly toScale: boolean;
  /** The edges of a curved region. */
  readonly outline?: readonly Ring[];
}

export type Panel = CurvePanel | MapPanel;

export interface Figure {
  readonly title: string;
  readonly subtitle?: string;
  readonly panels: readonly Panel[];
}
