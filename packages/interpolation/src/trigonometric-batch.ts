import type { NodeSet } from "@barycol/nodes";
import { nearestPeriodicNode } from "./trigonometric-row";

/**
 * The periodic interpolant at many points, with two sines a point where its rows take one a node. The addition
 * theorem loses digits of a small angle, but the error multiplies only fⱼ - f(x), which is as small. On a node the
 * result may be NaN.
 */
export function trigonometricBatch(
  { nodes, weights }: NodeSet,
  period: number,
  values: Float64Array,
  points: Float64Array,
  out: Float64Array,
): void {
  const angle = (x: number): number => (Math.PI * ((x - nodes[0]) % period)) / period;
  const [sines, cosines] = [Math.sin, Math.cos].map((f) => nodes.map((x) => f(angle(x))));
  const isOdd = nodes.length % 2 === 1;
  for (let i = 0; i < points.length; i++) {
    const sin = Math.sin(angle(points[i]));
    const cos = Math.cos(angle(points[i]));
    const base = values[nearestPeriodicNode(nodes, period, points[i])];
    let numerator = 0;
    let denominator = 0;
    for (let j = 0; j < nodes.length; j++) {
      const term = (weights[j] * (isOdd ? 1 : cos * cosines[j] + sin * sines[j])) / (sin * cosines[j] - cos * sines[j]);
      numerator += term * (values[j] - base);
      denominator += term;
    }
    out[i] = base + numerator / denominator;
  }
}
