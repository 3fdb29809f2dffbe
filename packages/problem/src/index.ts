export { nearestName } from "@barycol/expression";
export { checkProblem } from "./check-problem";
export type * from "./checked-problem";
export { limits } from "./limits";
export { outlineOf } from "./outline";
export type * from "./problem";
export { problemSchema, validateShape } from "./shape/problem-shape";
export { type Star, starRadii } from "./star-shape";
export { typesetProblem } from "./typeset-problem";
