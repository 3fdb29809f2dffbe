export { solveLine, suitsLine } from "./solve-line";
