import { type Axis, type Grid, indexAlong } from "./grid";

/** Σⱼ Dᵢⱼ (uⱼ - uᵢ) along every line of an axis. The differences keep the rounding at the level of the values' own. */
function differentiateAlong(axis: Axis, values: Float64Array, out: Float64Array): void {
  const { derivative, stride } = axis;
  const count = axis.nodes.length;
  for (let node = 0; node < values.length; node++) {
    const i = indexAlong(axis, node);
    const start = node - i * stride;
    let sum = 0;
    for (let j = 0; j < count; j++) sum += derivative[i * count + j] * (values[start + j * stride] - values[node]);
    out[node] = sum;
  }
}

/**
 * The first `out.length` derivatives in the element's coordinates, at the nodes. The chain rule is triangular:
 * sₘ ∂u/∂xₘ = ∂u/∂aₘ + Σₖ (1 + aₖ) sₖ / (1 - aₘ) ∂u/∂xₖ, over the directions k that collapse along m.
 */
export function nodalGradient(
  { axes, collapse, scales, size }: Grid,
  values: Float64Array,
  out: readonly Float64Array[],
): void {
  for (let m = 0; m < out.length; m++) {
    const target = out[m];
    differentiateAlong(axes[m], values, target);
    for (let k = 0; k < m; k++) {
      if (!collapse[k].includes(m)) continue;
      for (let node = 0; node < size; node++) {
        const [own, other] = [axes[m].nodes[indexAlong(axes[m], node)], axes[k].nodes[indexAlong(axes[k], node)]];
        target[node] += (out[k][node] * (1 + other) * scales[k][node]) / (1 - own);
      }
    }
    if (collapse[m].length > 0) for (let node = 0; node < size; node++) target[node] /= scales[m][node];
  }
}
