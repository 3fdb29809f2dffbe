import type { Axis, Grid } from "./axis";
import { applyKronecker, sizeOf } from "./kronecker";

export function createGrid(axes: readonly Axis[]): Grid {
  const shape = axes.map((axis) => axis.count);
  return {
    axes,
    shape,
    size: sizeOf(shape),
    differentiate: (values, orders, out) =>
      applyKronecker(
        axes.map((axis, a) => (orders[a] > 0 ? axis.derivative(orders[a]) : undefined)),
        values,
        shape,
        out,
      ),
  };
}
