export { cardinalRow, interpolationMatrix } from "./cardinal-row";
export { gapQuadrature, type QuadratureVisitor } from "./gap-quadrature";
export { setNegativeSum } from "./row-matrix";
export { trigonometricMatrix, trigonometricRow } from "./trigonometric-row";
