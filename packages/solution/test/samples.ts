import { chebyshev2Nodes } from "@barycol/nodes";
import { checkProblem } from "@barycol/problem";
import { Solution } from "@barycol/solution";

/** A solution that interpolates given functions on Chebyshev points, so that no solver is involved. */
export function sampled(problem, functions, { points = 33, ...result } = {}) {
  const checked = checkProblem(problem);
  const axes = checked.variables.map(({ from, to }, variable) => ({
    variable,
    pieces: [{ kind: "barycentric", from, to, ...chebyshev2Nodes(points, [from, to]) }],
  }));
  const grid = axes.reduce(
    (all, { pieces }) => all.flatMap((point) => [...pieces[0].nodes].map((x) => [...point, x])),
    [[]],
  );
  const values = functions.map((f) => Float64Array.from(grid, (point) => f(...point)));
  const field = { kind: "box", patches: [{ axes, values }] };
  const whole = { field, errorEstimate: 1e-14, points: { x: points }, method: "sampled", warnings: [], ...result };
  return new Solution(checked, whole, { seconds: 0 });
}

export const line = { domain: { x: [0, 4] }, equation: "u'' + u = 0", conditions: ["u(0) = 0", "u'(0) = 1"] };
export const square = {
  domain: { x: [0, 1], y: [0, 2] },
  equation: "lap(u) = 0",
  conditions: ["u = exp(x)*sin(y) on boundary"],
};

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code ?? error;
  }
  return "no error";
}
