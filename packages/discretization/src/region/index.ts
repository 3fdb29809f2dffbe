export { checkRegion, isRegional } from "./check-region";
export { edgePoints } from "./edge-points";
export { firstPolarPlan, type PolarPlan, polarSpacing, polarSpectra, resizePolarPlan } from "./polar/plan";
export { type PolarSpace, polarSpace } from "./polar/polar-space";
