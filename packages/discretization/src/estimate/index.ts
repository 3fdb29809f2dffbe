export { createFeatureFinder, type SampledAxis } from "@barycol/expression";
export { correctedDifference, relativeDifference, roundingFloor } from "./difference";
export { createRefinementLog } from "./refinement-log";
export { axisSpectrum, coefficientMatrix, type SpectralGrid } from "./spectrum";
export { coefficientTail, type Tail, termsToReach } from "./tail";
