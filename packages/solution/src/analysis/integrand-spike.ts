import {
  constant,
  dependsOn,
  evaluate,
  type Formula,
  holdsUnknown,
  type Integral,
  leavesOf,
  multiply,
  substitute,
  subtract,
  takeAt,
  variable,
  visit,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import { createEvaluator, type Evaluator } from "../evaluation/evaluator";
import type { Result } from "../result";
import { directionOf } from "./missed-kernel";
import { isMemory, isSpike } from "./residual-spike";
import { along, type Passage, passagesOf, triggerOf, triggersOf } from "./triggers";

/** Shares of its interval at which the outer variable is held. */
const PLACES = [0.31, 0.67, 1];
/** In gaps: how far the probes of a passage reach, and how near a limit it counts as that limit's own singularity. */
const MARGIN = 1.8;
const AT_LIMIT = 1e-4;

/** An integrand as a formula on the domain: its variable is renamed to the one that it runs along. */
interface Section {
  readonly integrand: Formula;
  readonly direction: number;
  readonly limits: readonly Formula[];
}

const switchesOnUnknown = (node: Formula): boolean => {
  const trigger = triggerOf(node);
  return trigger !== undefined && holdsUnknown(trigger.formula);
};

const isShifted = (node: Formula): boolean =>
  node.kind === "unknown" && Boolean(node.at?.some((at) => at && at.kind !== "variable" && at.kind !== "constant"));

function outermostIntegrals(formula: Formula): Integral[] {
  const found: Integral[] = [];
  visit(formula, (node) => {
    if (node.kind === "integral" && dependsOn(node, switchesOnUnknown)) found.push(node);
    return node.kind !== "integral";
  });
  return found;
}

/** The sections of an integral and of those inside it, each scaled by the length of the interval. */
function sectionsOf(problem: CheckedProblem, integral: Integral, share: number): Section[] {
  const direction = directionOf(integral);
  if (direction < 0 || dependsOn(integral, isShifted)) return [];
  const { from, to } = problem.variables[direction];
  const held: Formula[] = [];
  held[direction] = constant(from + share * (to - from));
  const renamed: Formula[] = [];
  renamed[integral.variable] = variable(direction);
  const plain = substitute(integral.integrand, (node) => (node.kind === "caputo" ? constant(1) : undefined));
  const integrand = takeAt(takeAt(plain, held), renamed);
  const limits = [integral.from, integral.to].map((limit) => takeAt(limit, held));
  return [
    { integrand, direction, limits },
    ...outermostIntegrals(integrand).flatMap((inner) => sectionsOf(problem, inner, share)),
  ].map((section) => ({ ...section, integrand: multiply(constant(to - from), section.integrand) }));
}

/** The passage with a gap so short that all its probes lie between the limits. None if it is at a limit, or beyond. */
function withinLimits({ direction, limits }: Section, passage: Passage): Passage[] {
  if (leavesOf(limits).length > 0) return [passage];
  const { point, gap } = passage;
  const ends = limits.map((limit) => evaluate(limit, point));
  const room = Math.min(point[direction] - Math.min(...ends), Math.max(...ends) - point[direction]);
  const factor = Math.min(1, room / (MARGIN * Math.abs(gap[direction])));
  return factor > AT_LIMIT ? [{ point, gap: gap.map((step) => factor * step) }] : [];
}

/** The kernel has peaks of its own, which the solvers search, so it is held at its value beside the passage. */
const withKernelHeld = (integrand: Formula, passage: Passage): Formula =>
  substitute(integrand, (node) => {
    if (node.kind === "unknown" || switchesOnUnknown(node)) return node;
    return leavesOf(node).length === 0 ? constant(evaluate(node, along(passage, 0.6))) : undefined;
  });

/** The residual with a formula in place of one integral, and 1 in place of all other memory. */
const localized = (residual: Formula, integral?: Integral, value?: Formula): Formula =>
  substitute(residual, (node) => (node === integral ? value : isMemory(node) ? constant(1) : undefined));

function spikeOf(evaluator: Evaluator, result: Result, residual: Formula, integral: Integral): Passage | undefined {
  const { problem } = evaluator;
  const everywhere = problem.variables.map(() => undefined);
  const without = localized(residual, integral, constant(0));
  for (const section of PLACES.flatMap((share) => sectionsOf(problem, integral, share))) {
    const integrand = localized(section.integrand);
    const found = triggersOf(problem, result.field, integrand)
      .flatMap((trigger) => (holdsUnknown(trigger.formula) ? passagesOf(evaluator, trigger, everywhere) : []))
      .flatMap((passage) => withinLimits(section, passage))
      .find((passage) => {
        const local = localized(residual, integral, withKernelHeld(integrand, passage));
        return isSpike(evaluator, local, passage, true, subtract(local, without));
      });
    if (found) return found;
  }
  return undefined;
}

/** A point between those of the solution at which a function of the unknowns inside an integral has a spike that matters. */
export function integrandSpike(problem: CheckedProblem, result: Result): readonly number[] | undefined {
  let evaluator: Evaluator | undefined;
  for (const { residual } of [...problem.equations, ...problem.conditions]) {
    for (const integral of outermostIntegrals(residual)) {
      evaluator ??= createEvaluator(problem, result);
      const passage = spikeOf(evaluator, result, residual, integral);
      if (passage) return passage.point;
    }
  }
  return undefined;
}
