export { suitsLine } from "@barycol/discretization";
export { solveLine } from "./solve-line";
