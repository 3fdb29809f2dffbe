export { type RbfBasis, type RbfOptions, rbfBasis } from "./basis";
export type { Orders } from "./functions";
export { type Kernel, type KernelName, kernels, surfaceSpline } from "./kernel";
export { nearestOnEdge, type Polygon, signedArea } from "./polygon";
export { type NodeLayout, type PolygonNodes, polygonNodes } from "./polygon-nodes";
