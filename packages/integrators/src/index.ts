export * from "./fractional";
export * from "./nonlinear";
export * from "./schemes";
export * from "./time";
