import { leavesOf, partial, type Unknown, unknown } from "@barycol/expression";
import type { Evaluator, Parts } from "../evaluation/evaluator";
import { bisect, pieceAt } from "../sampling/piece-row";
import { nodesOf } from "../sampling/rules";
import { singlePoint } from "../sampling/sampler";

/**
 * An error on the grid can turn within one gap between nodes, so each derivative multiplies it by up to π over the gap
 * there (the inequalities of Bernstein and Markov).
 */
function amplification({ sampler }: Evaluator, { orders }: Unknown, point: readonly number[]): number {
  return orders.reduce((factor, order, variable) => {
    if (order === 0) return factor;
    const pieces = sampler.pieces(variable, point);
    const nodes = nodesOf(pieces[pieceAt(pieces, point[variable])]);
    if (nodes.length < 2) return factor;
    const above = Math.max(
      1,
      bisect(nodes.length, (j) => nodes[j], point[variable]),
    );
    return factor * (Math.PI / (nodes[above] - nodes[above - 1])) ** order;
  }, 1);
}

/** The error of a formula at a point, to first order, when each unknown and scalar has this relative error. */
export function propagatedError(
  evaluator: Evaluator,
  { re, im }: Parts,
  point: readonly number[],
  relative: number,
): number {
  const at = singlePoint(point);
  let sum = 0;
  for (const part of im ? [re, im] : [re]) {
    sum += Number.EPSILON * Math.abs(evaluator.values([part], at)[0][0]);
    for (const leaf of leavesOf(part)) {
      const [[slope], [value]] = evaluator.values([partial(part, leaf), leaf], at);
      const size =
        leaf.kind === "unknown"
          ? evaluator.magnitude(leaf.index) * amplification(evaluator, leaf, point)
          : Math.max(Math.abs(value), leaf.kind === "scalar" ? 0 : evaluator.magnitude(0));
      sum += Math.abs(slope) * size * relative;
    }
  }
  return sum;
}

/** The distance between two solutions at a point and the nearby ones, so that a chance crossing does not hide it. */
export function companionDistance(
  ours: Evaluator,
  companion: Evaluator,
  { re, im }: Pick<Parts, "re" | "im">,
  point: readonly number[],
): number {
  const nearby = point.flatMap((x, variable) => {
    const pieces = companion.sampler.pieces(variable, point);
    const nodes = nodesOf(pieces[pieceAt(pieces, x)]);
    const above = bisect(nodes.length, (j) => nodes[j], x);
    if (pieces[0].kind === "instants" || above === 0) return [];
    const gap = nodes[above] - nodes[above - 1];
    const { from, to } = ours.problem.variables[variable];
    return [-1, -0.5, 0.5, 1].map((step) => point.with(variable, Math.min(to, Math.max(from, x + step * gap))));
  });
  const distances = [point, ...nearby.filter(ours.sampler.contains)].map((each) => {
    const [a, b] = [ours, companion].map(({ values }) => values(im ? [re, im] : [re], singlePoint(each)));
    return Math.hypot(...a.map(([value], part) => value - b[part][0]));
  });
  return Math.max(...distances);
}

/** The largest relative distance among the unknowns of a system. In chaos, one of them may agree by chance. */
export function systemDistance(ours: Evaluator, companion: Evaluator, point: readonly number[]): number {
  const { unknowns } = ours.problem;
  if (unknowns.length < 2) return 0;
  const orders = point.map(() => 0);
  const gaps = unknowns.map(
    (_, k) => companionDistance(ours, companion, { re: unknown(k, orders) }, point) / (ours.magnitude(k) || 1),
  );
  return Math.max(...gaps);
}
