import { add, dependsOn, type Formula, multiply, partial, sum, unknown } from "@barycol/expression";
import { dot } from "@barycol/linalg";
import type { Axis } from "@barycol/tensor";
import type { Cut } from "./box-sites";
import type { Layout } from "./space";

/**
 * For both ends of each piece, the weights that vanish on values whose degree is lower by two: with barycentric
 * weights w, Σ wⱼ (xⱼ − c) pⱼ = 0 for every c. A pressure of that degree has no mode that the velocity cannot see
 * (Bernardi & Maday 1997). On mapped Chebyshev points it is the degree in the variable before the map.
 */
export function loweringCuts({ pieces, starts, count }: Axis): { point: number; cut: Cut }[] {
  return pieces.flatMap(({ interpolation }, piece) => {
    if (interpolation.kind !== "barycentric") return [];
    const { nodes, weights, from, to } = interpolation;
    const last = nodes.length - 1;
    const plain = nodes.map((x) => (x - from) / (to - from));
    const isPolynomial = Math.abs(dot(weights, plain)) < 1e-12 * dot(weights.map(Math.abs), plain);
    const places = isPolynomial ? plain : nodes.map((_, j) => Math.sin((Math.PI * j) / (2 * last)) ** 2);
    return [0, last].map((end) => {
      const own = weights.map((weight, j) => weight * (places[j] - places[last - end]));
      const row = new Float64Array(count);
      for (let j = 0; j <= last; j++) row[starts[piece] + j] = own[j] / own[end];
      return { point: starts[piece] + end, cut: { x: end === 0 ? from : to, piece, weights: row } };
    });
  });
}

/** The flux of the equation in an unknown's rows. Nothing else joins the pieces of a pressure, so it counts, as in a stress. */
export function fluxOf({ equations, orders, lowered = [] }: Layout, k: number, variable: number): Formula | undefined {
  const { residual, fluxes } = equations[k];
  const typed = fluxes?.[variable];
  const derivative = (index: number, order: number): Formula =>
    unknown(
      index,
      orders[k].map((_, v) => (v === variable ? order : 0)),
    );
  const integrated = (index: number, order: number): Formula =>
    multiply(partial(residual, derivative(index, order)), derivative(index, order - 1));
  const holds = (formula: Formula | undefined, index: number): boolean =>
    formula !== undefined && dependsOn(formula, (node) => node.kind === "unknown" && node.index === index);
  const pressures = lowered.flatMap((p) => (holds(typed, p) ? [] : [integrated(p, 1)]));
  if (!lowered.some((p) => holds(typed, p) || holds(sum(pressures), p))) return typed;
  const hasSlope =
    typed && dependsOn(typed, (node) => node.kind === "unknown" && node.index === k && node.orders[variable] > 0);
  return hasSlope ? add(typed, sum(pressures)) : sum([integrated(k, 2), ...lowered.map((p) => integrated(p, 1))]);
}
