export { checkFinite, checkInterval, checkPositive, checkWholeNumber, pickByName, refuseArgument } from "./arguments";
export { ascendingOrder } from "./ascending-order";
export { chebyshev1Nodes, chebyshev2Nodes, chebyshevRadauNodes, clenshawCurtis, fejer } from "./chebyshev";
export { equispacedNodes, periodicNodes } from "./equispaced";
export { type NodeFamilyName, nodeFamilies } from "./families";
export {
  gaussJacobi,
  gaussLegendre,
  gaussLobatto,
  gaussRadau,
  gaussRadauLeft,
  jacobiNodes,
  legendreNodes,
  lobattoNodes,
  radauLeftNodes,
  radauNodes,
} from "./gauss";
export { givenNodes } from "./given-nodes";
export {
  affineMap,
  type CoordinateMap,
  coordinateMaps,
  kosloffTalEzerMap,
  type MapOptions,
  mapNodes,
  sineMap,
  sinhMap,
} from "./maps";
export { type MoebiusOptions, moebiusMap } from "./moebius-map";
export type { Interval, NodeFamily, NodeSet, Quadrature } from "./types";
export { floaterHormannWeights, lagrangeWeights, trigonometricWeights } from "./weights";
