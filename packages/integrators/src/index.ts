export * from "./fractional";
export * from "./nonlinear";
export * from "./time";
