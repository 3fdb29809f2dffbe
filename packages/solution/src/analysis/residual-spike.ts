import {
  constant,
  dependsOn,
  type Formula,
  holdsUnknown,
  leavesOf,
  partial,
  substitute,
  type Unknown,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import { createEvaluator, type Evaluator } from "../evaluation/evaluator";
import type { Result } from "../result";
import type { PointSet } from "../sampling/sampler";
import { along, type Passage, passagesOf, triggersOf } from "./triggers";

/** In gaps between points: where the residual has its usual size, and where a spike of any width shows. */
const AROUND = [-1.7, -1, -0.6, 0.6, 1, 1.7];
const WITHIN = Array.from({ length: 13 }, (_, k) => 0.3 / 4 ** k).flatMap((s) => [-s, s]);
/** A step or a kink that the grid has seen leaves a residual that falls off by less than this (empirical). */
const CONTRAST = 100;
/** Over this share of the domain, a smooth solution stays close to a cubic (empirical). */
const CLOSE = 1e-2;

export const isMemory = ({ kind }: Formula): boolean => kind === "caputo" || kind === "integral";
const orderOf = ({ orders }: Unknown): number => orders.reduce((sum, order) => sum + order, 0);

/** The offsets from a passage that stay in the domain, and their points. */
function probes({ problem, sampler }: Evaluator, passage: Passage, wanted: readonly number[]): [number[], PointSet] {
  const isInside = (point: readonly number[]): boolean =>
    problem.variables.every(({ from, to }, v) => point[v] >= from && point[v] <= to) && sampler.contains(point);
  const offsets = wanted.filter((s) => isInside(along(passage, s)));
  const variables = passage.point.map((x, v) => Float64Array.from(offsets, (s) => x + s * passage.gap[v]));
  return [offsets, { shape: [offsets.length], variables }];
}

/** How much of its effect a source keeps near the sides: beside one that holds the value, Green's function is small. */
function influence(
  { variables, conditions }: CheckedProblem,
  leaves: readonly Unknown[],
  point: readonly number[],
): number {
  if (conditions.some(({ location }) => location.kind === "edge")) return 1;
  const highest = (list: readonly Formula[], v: number): number =>
    Math.max(0, ...list.map((leaf) => (leaf.kind === "unknown" ? leaf.orders[v] : 0)));
  const factors = variables.flatMap(({ from, to, periodic }, v) =>
    (periodic ? [] : [from, to]).map((x, end) => {
      const given = conditions.filter(
        ({ location }) => location.kind !== "side" || (location.variable === v && location.end === end),
      );
      const held = highest(leavesOf(given.map(({ residual }) => residual)), v);
      return (Math.abs(point[v] - x) / (to - from)) ** Math.max(0, Math.min(1, highest(leaves, v) - 1 - held));
    }),
  );
  return Math.min(1, ...factors);
}

/** The cubic through the nearest and the farthest of the values around a passage. */
function trendOf(values: Float64Array): (s: number) => number {
  const used = [0, 2, 3, 5];
  const cardinal = (j: number, s: number): number =>
    used.reduce((product, k) => (k === j ? product : (product * (s - AROUND[k])) / (AROUND[j] - AROUND[k])), 1);
  return (s) => used.reduce((sum, j) => sum + values[j] * cardinal(j, s), 0);
}

/**
 * Whether the residual at a passage stands far above that around it, with an area that would move the solution. Memory
 * terms are costly to read and smooth, so a residual that `lacksMemory` is measured from its trend instead. The spike is
 * sought in `part` of it.
 */
export function isSpike(
  evaluator: Evaluator,
  residual: Formula,
  passage: Passage,
  lacksMemory: boolean,
  part = residual,
): boolean {
  const { problem, values, magnitude } = evaluator;
  const [outer, around] = probes(evaluator, passage, AROUND);
  const [offsets, within] = probes(evaluator, passage, WITHIN);
  const largest = (list: Float64Array): number => Math.max(0, ...list.map(Math.abs));
  const [near] = values([part], around);
  const trend = lacksMemory && outer.length === AROUND.length ? trendOf(near) : () => 0;
  const usual = largest(near.map((value, k) => value - trend(outer[k])));
  const heights = values([part], within)[0]
    .map((value, k) => value - trend(offsets[k]))
    .map((height) => (Math.abs(height) > CONTRAST * usual ? height : 0));
  if (outer.length === 0 || !heights.some(Boolean)) return false;

  const lengths = problem.variables.map(({ from, to }) => to - from);
  const unknowns = leavesOf(residual).filter((leaf) => leaf.kind === "unknown");
  const order = Math.max(...unknowns.map(orderOf));
  const leading = unknowns.filter((leaf) => orderOf(leaf) === order).map(({ index }) => index);
  const resisting = unknowns.filter((leaf) => leading.includes(leaf.index) && orderOf(leaf) >= Math.min(order, 1));
  const size = resisting.reduce((sum, leaf) => {
    const unit = leaf.orders.reduce((scale, n, v) => scale / lengths[v] ** n, magnitude(leaf.index));
    return sum + unit * largest(values([partial(residual, leaf)], around)[0]);
  }, 0);
  const weightAt = (s: number): number => Math.abs(s) * influence(problem, unknowns, along(passage, s));
  const share = Math.hypot(...passage.gap.map((step, v) => step / lengths[v]));
  const swing = (leaf: Unknown): number => {
    const [own, factor] = values([leaf, partial(residual, leaf)], around);
    const smooth = outer.length === AROUND.length ? trendOf(own) : () => own[0];
    return largest(values([leaf], within)[0].map((value, k) => value - smooth(offsets[k]))) * largest(factor);
  };
  // A spike that the solution's own derivative makes is a jump, or the rounding of steps that have closed in on one.
  if (share < CLOSE && resisting.some((leaf) => swing(leaf) > largest(heights) / 5)) return false;
  const area = heights.reduce((sum, height, k) => sum + Math.abs(height) * weightAt(offsets[k]) * share, 0);
  if (lacksMemory) return area > problem.tolerance * (size + largest(near));
  return (order === 0 ? largest(heights) : area) > problem.tolerance * size;
}

/**
 * A point between those of the solution at which it is far from meeting an equation or a condition. Wherever a
 * function switches, steps or peaks, the whole residual is read at ever smaller distances, so it does not
 * matter how many terms or arguments make up the peak.
 */
export function residualSpike(problem: CheckedProblem, result: Result): readonly number[] | undefined {
  const { equations, conditions, variables } = problem;
  const everywhere = variables.map((): number | undefined => undefined);
  const sides = conditions.flatMap(({ residual, location }) => {
    if (location.kind !== "side" || variables.length === 1) return [];
    const { from, to } = variables[location.variable];
    return [{ residual, slice: everywhere.with(location.variable, location.end === 0 ? from : to) }];
  });
  let evaluator: Evaluator | undefined;
  for (const { residual, slice } of [...equations.map(({ residual }) => ({ residual, slice: everywhere })), ...sides]) {
    const local = substitute(residual, (node) => (isMemory(node) ? constant(1) : undefined));
    const remembers = dependsOn(residual, isMemory);
    for (const trigger of triggersOf(problem, result.field, local)) {
      // The solvers for memory search the data themselves.
      if (remembers && !holdsUnknown(trigger.formula)) continue;
      evaluator ??= createEvaluator(problem, result);
      for (const passage of passagesOf(evaluator, trigger, slice))
        if (isSpike(evaluator, local, passage, remembers)) return passage.point;
    }
  }
  return undefined;
}
