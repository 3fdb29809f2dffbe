export { checkRegion, isRegional } from "./check-region";
export { firstPolarPlan, type PolarPlan, polarSpacing, polarSpectra, resizePolarPlan } from "./polar/plan";
export { type PolarSpace, polarSpace } from "./polar/polar-space";
