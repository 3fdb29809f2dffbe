export type { CurvedElement } from "./curved-element";
export type { ElementField, Order } from "./field";
export type { FixedPoints } from "./fixed-points";
export { type ReferenceElement, referenceElement } from "./reference-element";
export { type Shape, shapes } from "./shapes";
