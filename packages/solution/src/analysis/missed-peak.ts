import type { Warning } from "@barycol/errors";
import {
  createFeatureFinder,
  dependsOn,
  type Formula,
  holdsUnknown,
  isLinear,
  keyOf,
  leavesOf,
  substitute,
  takeAt,
  variable,
  variablesOf,
  visit,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import { createEvaluator } from "../evaluation/evaluator";
import { namePoint } from "../evaluation/points";
import type { Result } from "../result";
import { probeRule } from "../sampling/rules";
import { integrandSpike } from "./integrand-spike";
import { missedKernel } from "./missed-kernel";
import { residualSpike } from "./residual-spike";
import { triggerOf } from "./triggers";

/** A known function, in variable 0, of one formula in the unknowns. */
interface Response {
  readonly argument: Formula;
  readonly shape: Formula;
}

const POLYNOMIAL = ["+", "-", "*", "negate"];
/** The values of the argument are thinned to the least and the greatest in each of so many bins. */
const BINS = 1 << 16;

const varies = (node: Formula): boolean => ["unknown", "scalar", "variable"].includes(node.kind);
const isPeaked = (node: Formula): boolean =>
  node.kind === "tabulated" || (node.kind === "operation" && node.name === "sech");

/** The node as a function of its one unknown, or else of the one linear combination that it holds. */
function asResponse(node: Formula): Response | undefined {
  const leaves = leavesOf(node);
  const combinations = new Map<string, Formula>();
  visit(node, (part) => {
    if (!isLinear(part, varies)) return true;
    if (dependsOn(part, varies)) combinations.set(keyOf(part), part);
    return false;
  });
  const [argument, second] = leaves.length === 1 && variablesOf(node).length === 0 ? leaves : combinations.values();
  if (!argument || second || leaves.some(({ kind }) => kind !== "unknown")) return undefined;
  return { argument, shape: substitute(node, (part) => (keyOf(part) === keyOf(argument) ? variable(0) : undefined)) };
}

/** The functions of the unknowns that can have a narrow peak. An elementary function of a linear argument has none. */
function responsesOf({ equations, variables }: CheckedProblem): Response[] {
  const found = new Map<string, Response | undefined>();
  // In one variable, an integrand meets on its diagonal every value of the unknowns that it meets anywhere.
  const onDiagonal = (f: Formula): Formula =>
    substitute(f, (node) => {
      if (node.kind !== "integral" || !holdsUnknown(node) || variables.length > 1) return undefined;
      const point: Formula[] = [];
      point[node.variable] = variable(0);
      return dependsOn(node, (part) => part.kind === "unknown" && part.at?.[0]?.kind === "operation")
        ? node
        : onDiagonal(takeAt(node.integrand, point));
    });
  visit(
    equations.map(({ residual }) => onDiagonal(residual)),
    (node) => {
      if (node.kind !== "operation" && node.kind !== "tabulated") return false;
      const operands = node.kind === "operation" ? node.operands.slice(node.name === "/" ? 1 : 0) : [];
      const isPlain =
        node.kind === "operation" && (POLYNOMIAL.includes(node.name) || operands.every((operand) => isLinear(operand)));
      if ((isPeaked(node) || !isPlain) && holdsUnknown(node)) found.set(keyOf(node), asResponse(node));
      return true;
    },
  );
  return [...found.values()].filter((response) => response !== undefined);
}

function thinned(batches: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(batches.reduce((size, { length }) => size + length, 0));
  let filled = 0;
  for (const batch of batches) {
    all.set(batch, filled);
    filled += batch.length;
  }
  if (all.length <= BINS) return all.sort();
  const [low, high] = [all.reduce((a, b) => Math.min(a, b)), all.reduce((a, b) => Math.max(a, b))];
  const kept = new Float64Array(2 * BINS + 2).fill(Number.NaN);
  for (const value of all) {
    const at = 2 * Math.floor((BINS * (value - low)) / (high - low) || 0);
    if (!(kept[at] <= value)) kept[at] = value;
    if (!(kept[at + 1] >= value)) kept[at + 1] = value;
  }
  return kept.filter(Number.isFinite);
}

/** The argument at which a function of one argument leaves the range that the solution's points see. */
function unseenArgument(problem: CheckedProblem, result: Result): number | undefined {
  const responses = responsesOf(problem);
  if (responses.length === 0) return undefined;
  const { sampler, values } = createEvaluator(problem, result);
  const everywhere = problem.variables.map(() => undefined);
  const batches = Array.from(sampler.cover(everywhere, probeRule(0)), (batch) =>
    values(
      responses.map(({ argument }) => argument),
      batch,
    ),
  );
  for (const [j, { shape }] of responses.entries()) {
    const points = thinned(batches.map((batch) => batch[j]));
    const [feature] =
      createFeatureFinder([shape], 1)?.([{ edges: [points[0], points[points.length - 1]], points }]) ?? [];
    if (feature) return feature.point[0];
  }
  return undefined;
}

const short = (value: number): number => Number(value.toPrecision(5));

const warningAt = (subject: string, place: string): Warning => ({
  code: "UNRESOLVED",
  message: `${subject} has a narrow peak ${place}, and the solution passes it between two points, so its effect is missing. Widen the peak, or add breakpoints close around the place where it is passed.`,
});

/**
 * A term such as exp(−(u − a)²/ε) peaks wherever the solution passes a, which no search of the data can place beforehand.
 * Nor does that search see the difference of two steps. If the solution passes a peak between two points, every
 * grid and step may have missed it alike.
 */
export function missedPeak(problem: CheckedProblem, result: Result): Warning | undefined {
  const { axes } = result.field.patches[0];
  const hasGaps = axes.some(({ pieces }) => pieces[0].kind === "instants");
  const inKernel = missedKernel(problem, result);
  if (inKernel || hasGaps || problem.eigenvalue) return inKernel;
  const argument = problem.linear ? undefined : unseenArgument(problem, result);
  if (argument !== undefined)
    return warningAt("A function of the unknowns", `where its argument is near ${short(argument)}`);
  const point = residualSpike(problem, result) ?? integrandSpike(problem, result);
  const named = Object.entries(point ? namePoint(problem, point) : {});
  return point && warningAt("A formula", `near ${named.map(([name, x]) => `${name} = ${short(x)}`).join(", ")}`);
}

/** Whether `missedPeak` has anything to look for. */
export function canHidePeak(problem: CheckedProblem): boolean {
  const switches = ({ residual }: { residual: Formula }): boolean =>
    dependsOn(residual, (node) => triggerOf(node) !== undefined);
  return responsesOf(problem).length > 0 || problem.equations.some(switches) || problem.conditions.some(switches);
}
