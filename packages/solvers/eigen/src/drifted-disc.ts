import { evaluate } from "@barycol/expression";
import { interpolationMatrix, trigonometricMatrix } from "@barycol/interpolation";
import { applyAlong } from "@barycol/linalg";
import { chebyshev2Nodes, periodicNodes, trigonometricWeights } from "@barycol/nodes";
import type { BarycentricPiece, Patch } from "@barycol/solution";
import type { Disc, Drift } from "./drift";

/** Takes a function on the polar grid of `axes` to exp(φ) times it, on a grid that resolves that product. */
export function weightedDisc(
  { axes }: Patch,
  { exponents, span }: Drift,
  { center, radii }: Disc,
): (patch: Patch) => Patch {
  const [around, across] = [axes[0].pieces[0], axes[1].pieces[0] as BarycentricPiece];
  // The coefficients of exp(a cos θ) fall to rounding by the order 9√a.
  const extra = Math.ceil(9 * Math.sqrt(span / 2)) + 10;
  const angles = periodicNodes(around.nodes.length + 2 * extra, [around.from, around.to]).nodes;
  const shares = chebyshev2Nodes(across.nodes.length + extra, [0, 1]);
  const period = around.to - around.from;
  const turning = trigonometricMatrix(
    { nodes: around.nodes, weights: trigonometricWeights(around.nodes, period) },
    period,
    angles,
  );
  const widening = interpolationMatrix(across, shares.nodes);
  const heights = [...angles].flatMap((angle) =>
    Array.from(shares.nodes, (s) => {
      const r = radii[0] + s * (radii[1] - radii[0]);
      const point = [center[0] + r * Math.cos(angle), center[1] + r * Math.sin(angle)];
      return evaluate(exponents[0], point) + evaluate(exponents[1], point);
    }),
  );
  const top = heights.reduce((a, b) => Math.max(a, b));
  return ({ values }) => ({
    axes: [
      { ...axes[0], pieces: [{ ...around, nodes: angles }] },
      { ...axes[1], pieces: [{ ...across, nodes: shares.nodes, weights: shares.weights }] },
    ],
    values: values.map((part) => {
      const turned = applyAlong(turning, part, [around.nodes.length, across.nodes.length], 0);
      const moved = applyAlong(widening, turned, [angles.length, across.nodes.length], 1);
      return moved.map((value, i) => value * Math.exp(heights[i] - top));
    }),
  });
}
