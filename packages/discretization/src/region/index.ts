export { checkRegion, isRegional, isScattered } from "./check-region";
export { edgePoints } from "./edge-points";
export { firstPolarPlan, type PolarPlan, polarSpacing, polarSpectra, resizePolarPlan } from "./polar/plan";
export { type PolarSpace, polarSpace } from "./polar/polar-space";
export { scatteredMethods } from "./scattered/methods";
export { hasPinnedNodes, type ScatteredNodes, scatteredNodes } from "./scattered/nodes";
export { scatteredSpace } from "./scattered/scattered-space";
export { modesty } from "./scattered/sides";
export { stableSpace } from "./scattered/stable-space";
