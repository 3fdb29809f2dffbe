export type { FractionalOptions } from "./abel-matrix";
export { caputoMatrix } from "./caputo-matrix";
export { fractionalIntegralMatrix } from "./fractional-integral-matrix";
