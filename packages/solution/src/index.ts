export type { Extrema, Extremum } from "./analysis/extrema";
export { canHidePeak, missedPeak } from "./analysis/missed-peak";
export type { Point, Points } from "./evaluation/points";
export type * from "./field";
export type * from "./result";
export type { SavedSolution } from "./saved/format";
export { isSavedSolution, loadSolution } from "./saved/load";
export { type Diagnostic, type GridOptions, Solution, type SolutionDetails } from "./solution";
export type { Status } from "./status";
