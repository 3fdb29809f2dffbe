import {
  bisect,
  call,
  enclose,
  type Formula,
  type Interval,
  isLinear,
  keyOf,
  type Leaf,
  leavesOf,
  multiply,
  subtract,
  variablesOf,
  visit,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { Evaluator } from "../evaluation/evaluator";
import type { Field } from "../field";
import { probeRule } from "../sampling/rules";
import { pointReader, type Slice, singlePoint } from "../sampling/sampler";
import { neighboursIn, polish } from "./extrema";

/** A formula near whose zeros a function of it switches, steps or peaks. */
export interface Trigger {
  readonly formula: Formula;
  /** The change in it within which that function is smooth: 0 for a switch. */
  readonly width: number;
}

/** A place where a trigger vanishes or nearly does, and the vector between two points of the solution there. */
export interface Passage {
  readonly point: readonly number[];
  readonly gap: readonly number[];
}

const SWITCHES = ["abs", "sign", "heaviside"];
const COMPARISONS = ["<", "<=", ">", ">=", "min", "max"];
const SMOOTH = ["exp", "expm1", "tanh", "sech", "cosh", "erf", "erfc", "atan"];
/** Every grid follows a smooth function whose argument spans less than this (empirical). */
const GENTLE_SPAN = 20;
/** So many passages of each trigger are followed, spread over all that there are. */
const MOST_PASSAGES = 16;

export function triggerOf(node: Formula): Trigger | undefined {
  if (node.kind !== "operation") return undefined;
  const [a, b] = node.operands;
  if (SWITCHES.includes(node.name)) return { formula: a, width: 0 };
  if (COMPARISONS.includes(node.name)) return { formula: subtract(a, b), width: 0 };
  if (SMOOTH.includes(node.name)) return { formula: a, width: 1 };
  if (node.name === "^" && (b.kind !== "constant" || Math.abs(b.value) > GENTLE_SPAN))
    return { formula: multiply(b, call("log", call("abs", a))), width: 1 };
  const divisor = node.name === "/" ? b : node.name === "^" && b.kind === "constant" && b.value < 0 ? a : undefined;
  return divisor && !isLinear(divisor) ? { formula: divisor, width: 0 } : undefined;
}

/** A switch of the data that lies across one variable of a box is a breakpoint, and needs no search. */
export function triggersOf({ variables }: CheckedProblem, { kind, patches }: Field, residual: Formula): Trigger[] {
  const needsSearch = ({ formula, width }: Trigger): boolean =>
    leavesOf(formula).length > 0 || variablesOf(formula).length > Number(width === 0 && kind === "box");
  const rangeOf = (leaf: Leaf): Interval => {
    if (leaf.kind !== "unknown" || leaf.orders.some(Boolean)) return [-Infinity, Infinity];
    let most = 0;
    for (const { values } of patches) for (const value of values[leaf.index]) most = Math.max(most, Math.abs(value));
    return [-most, most];
  };
  const box = variables.map(({ from, to }): Interval => [from, to]);
  const found = new Map<string, Trigger>();
  visit(residual, (node) => {
    const trigger = triggerOf(node);
    if (!trigger || !needsSearch(trigger)) return;
    const [low, high] = enclose(trigger.formula, box, rangeOf);
    const isIdle = trigger.width > 0 ? high - low < GENTLE_SPAN : Math.max(low, -high) > (high - low) / GENTLE_SPAN;
    if (!isIdle) found.set(`${trigger.width} ${keyOf(trigger.formula)}`, trigger);
  });
  return [...found.values()];
}

export const along = ({ point, gap }: Passage, s: number): number[] => point.map((x, v) => x + s * gap[v]);

/** A point of the solution, its neighbours, and among those the one beyond a change of sign. */
interface Approach {
  readonly point: readonly number[];
  readonly value: number;
  readonly gaps: readonly number[][];
  readonly across: number;
}

/** The points at which a trigger is nearer to zero than at their neighbours, and than to the value at one of those. */
function* approaches({ sampler, values }: Evaluator, { formula, width }: Trigger, slice: Slice): Iterable<Approach> {
  for (const batch of sampler.cover(slice, probeRule(0))) {
    const [sampled] = values([formula], batch);
    const [pointAt, neighbours] = [pointReader(batch), neighboursIn(batch.shape)];
    const run = batch.shape[batch.shape.length - 1];
    for (let position = 0; position < sampled.length; position++) {
      const value = sampled[position];
      // Most points are ruled out along their own line, before their neighbours are listed.
      const [step, size] = [position % run, Math.abs(value)];
      if (step > 0 && Math.abs(sampled[position - 1]) < size) continue;
      if (step < run - 1 && Math.abs(sampled[position + 1]) < size) continue;
      const near = neighbours(position);
      if (near.some((other) => Math.abs(sampled[other]) < size)) continue;
      if (!near.some((other) => Math.abs(sampled[other] - value) > Math.max(width, size))) continue;
      const point = pointAt(position);
      const gaps = near.map((other) => pointAt(other).map((x, v) => x - point[v]));
      yield { point, value, gaps, across: near.findIndex((other) => sampled[other] * value < 0) };
    }
  }
}

/** Where the solution takes a trigger through zero, or closest to it. */
export function passagesOf(evaluator: Evaluator, trigger: Trigger, slice: Slice): Passage[] {
  const all = [...approaches(evaluator, trigger, slice)];
  const stride = Math.ceil(all.length / MOST_PASSAGES);
  return all.flatMap(({ point, value, gaps, across }, j) => {
    if (j % stride !== stride >> 1) return [];
    if (across >= 0) {
      const start = { point, gap: gaps[across] };
      const valueAt = (s: number): number => evaluator.values([trigger.formula], singlePoint(along(start, s)))[0][0];
      return [{ ...start, point: along(start, bisect(valueAt, 0, 1, 32)) }];
    }
    const steps = point.map((_, v) => Math.max(...gaps.map((gap) => Math.abs(gap[v]))));
    const least =
      value === 0
        ? point
        : polish(evaluator, call("abs", trigger.formula), -1, { point, steps, value: Math.abs(value) }).point;
    return steps.flatMap((step, v) => (step > 0 ? [{ point: least, gap: steps.map(() => 0).with(v, step) }] : []));
  });
}
