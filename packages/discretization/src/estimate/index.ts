export { correctedDifference, relativeDifference, roundingFloor } from "./difference";
export { createFeatureFinder, type FeatureFinder, type HiddenFeature, type SampledAxis } from "./hidden-features";
export { type Attempt, createRefinementLog, type RefinementLog } from "./refinement-log";
export { axisSpectrum, coefficientMatrix, type SpectralGrid } from "./spectrum";
export { coefficientTail, type Tail, termsToReach } from "./tail";
