import { createInterpolant } from "@barycol/interpolation";
import { lagrangeWeights } from "@barycol/nodes";
import { scattered } from "../src/problems.mjs";

const nodes = Float64Array.from({ length: 65 }, (_, j) => Math.sin((Math.PI * (j - 32)) / 64));
const f = (/** @type {number} */ x) => Math.exp(x) * Math.sin(5 * x);
const values = nodes.map(f);
const points = Float64Array.from(scattered(-1, 1, 200_000));

/** @type {import("../src/row").Comparison<Float64Array>} */
export const row = {
  work: "interpolant of 65 nodes at 200,000 points",
  accuracy: 1e-13,
  exact: points.map(f),
  run: () => createInterpolant({ nodes, weights: lagrangeWeights(nodes) }, values).evaluate(points),
  answer: (found) => found,
  peers: [
    {
      name: "SciPy BarycentricInterpolator",
      must: 5,
      goal: 12,
      python: "interpolant",
      input: { nodes, values, points },
    },
  ],
};
