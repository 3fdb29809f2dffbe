export { etdrk4 } from "./etdrk4";
export { type AdamsOptions, type AdamsStepper, exponentialAdams } from "./exponential-adams";
export { createGauge, type Gauge, type GaugeOptions, worstRatio } from "./gauge";
export type { ImplicitSystem, ShiftedFactors, ShiftedJacobian } from "./implicit-system";
export type { ModalSystem } from "./modal-system";
export { type RadauOptions, radau, radauStages } from "./radau";
export type { StepOptions } from "./step-options";
export type { Stepper, TimePolynomial } from "./stepper";
