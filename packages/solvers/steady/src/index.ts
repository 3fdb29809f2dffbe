export { gridFamily, solveOnGrid } from "./box/solve-on-grid";
export { solveLine } from "./line/solve-line";
export type { SolvedSpace, SpaceFamily, Survey } from "./loop/family";
export { solveOnFamily } from "./loop/solve-steady";
export { steady } from "./plugin";
export { regionFamily } from "./region/solve-on-region";
