/** A detail of the data that a coarse grid could miss. */
export interface Feature {
  readonly center: readonly number[];
  /** In each variable, the distance within which it dies out. */
  readonly widths: readonly number[];
}
