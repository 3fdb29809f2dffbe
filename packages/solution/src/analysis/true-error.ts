import { constant, unknown } from "@barycol/expression";
import type { Evaluator } from "../evaluation/evaluator";
import { probeRule } from "../sampling/rules";

/** The largest error against `exact`, at and between the nodes, relative to each unknown's largest magnitude. */
export function trueError({ problem, sampler, values }: Evaluator): number | undefined {
  const given = problem.quantities.filter(({ re }) => problem.exact[re] !== undefined);
  if (given.length === 0 || problem.eigenvalue) return undefined;
  const orders = problem.variables.map(() => 0);
  const errors = given.map(({ re, im }) => {
    const parts = im === undefined ? [re] : [re, im];
    const formulas = parts.flatMap((part) => [unknown(part, orders), problem.exact[part] ?? constant(0)]);
    let [error, magnitude] = [0, 0];
    for (const batch of sampler.cover(
      orders.map(() => undefined),
      probeRule(1),
    )) {
      const [ours, exact, oursIm, exactIm] = values(formulas, batch);
      for (let j = 0; j < ours.length; j++) {
        const gap = oursIm ? Math.hypot(ours[j] - exact[j], oursIm[j] - exactIm[j]) : Math.abs(ours[j] - exact[j]);
        // An exact formula may be 0/0 at a point, as sin(x)/x is; a comparison with NaN passes that point over.
        if (!(gap < Number.POSITIVE_INFINITY)) continue;
        error = Math.max(error, gap);
        magnitude = Math.max(magnitude, exactIm ? Math.hypot(exact[j], exactIm[j]) : Math.abs(exact[j]));
      }
    }
    return error / (magnitude || 1);
  });
  return Math.max(...errors);
}
