export { differentiationMatrix } from "./differentiation-matrix";
export { finiteDifferenceMatrix } from "./finite-difference-matrix";
export { fourierMatrix } from "./fourier-matrix";
export * from "./fractional";
export { integrationMatrices, integrationMatrix } from "./integration-matrix";
export { differentiationMatrices } from "./negative-sum";
