import {
  constant,
  dependsOn,
  evaluate,
  type Formula,
  holdsUnknown,
  subtract,
  takeAt,
  unknown,
  visit,
} from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { findChannels } from "../formulas/find-channels";
import { type FeatureTest, hiddenFeatures } from "../formulas/hidden-features";
import { singularExponents } from "../formulas/singular-exponents";
import { compileTerm, type IntegralTerm, type Scope, type Term } from "../formulas/term";
import { type Stage, startCount } from "../mesh/channel";
import { hidesEcho } from "../mesh/echoes";
import type { Piece } from "../mesh/piece";
import { PEAK_SPAN } from "./first-panels";
import { refuseConditionCount, refuseFirstKind, refuseJumpingFlux } from "./refusals";

/** A problem in one variable, compiled. */
export interface Model extends Scope {
  readonly problem: CheckedProblem;
  readonly equations: readonly Term[];
  /** Each is evaluated at the end of the domain. */
  readonly conditions: readonly Term[];
  /** Conditions at the start that the equations already imply, such as u(0) = 0 for a Volterra equation. */
  readonly implied: readonly Condition[];
  /** Whether nothing depends on later points, so that pieces can be solved in turn. */
  readonly marches: boolean;
  /** For each end, the number of conditions that can hold down a solution which grows towards it. */
  readonly held: readonly [start: number, end: number];
  /** The powers of the distance from an edge that the solution may hold after it, and before the last. */
  readonly exponentsAfter: (edge: number) => number[];
  readonly exponentsAtEnd: readonly number[];
  readonly hidesFeature: FeatureTest;
  readonly hidesEcho: (piece: Piece, stages: readonly Stage[]) => boolean;
  /** A kernel with a narrow peak leaves layers as thin at the edges. The nodes of a piece this long see them. */
  readonly edgeLength: number;
}

const integralsOf = ({ inputs }: Term): IntegralTerm[] =>
  inputs.flatMap((input) =>
    input.kind === "integral" ? [input.integral, ...integralsOf(input.integral.integrand)] : [],
  );

/** Whether a formula takes an unknown beyond the outer point, at any of some points across the domain. */
function looksAhead(f: Formula, from: number, to: number): boolean {
  const ahead = (g: Formula, point: number[]): boolean => {
    let found = false;
    visit(g, (node) => {
      if (node.kind === "unknown" && node.at?.[0])
        found ||= evaluate(node.at[0], point) > point[0] + 1e-14 * (to - from);
      if (node.kind !== "integral" || !holdsUnknown(node)) return node.kind !== "integral";
      const [low, high] = [evaluate(node.from, point), evaluate(node.to, point)];
      found ||= Math.max(low, high) > point[0] + 1e-14 * (to - from);
      for (const s of [low, (low + high) / 2, high])
        found ||= ahead(node.integrand, Object.assign([...point], { [node.variable]: s }));
      return false;
    });
    return found;
  };
  return Array.from({ length: 17 }, (_, k) => from + ((to - from) * k) / 16).some((x) => ahead(f, [x]));
}

/** The widths of the peaks that leave the domain at one of its corners, as the diagonal does. */
function layerWidths({ shape }: IntegralTerm, from: number, to: number): number[] {
  const corners = shape.ridges.filter(({ at, width }) =>
    [from + width, to - width].some((x) => at(x).some((s) => Math.min(s - from, to - s) < PEAK_SPAN * width)),
  );
  return [shape, ...corners].map(({ width }) => width);
}

/** With `part`, the problem sets the layout, and that part of each of its formulas is compiled. */
export function createModel(problem: CheckedProblem, part = (formula: Formula) => formula): Model {
  const [{ from, to, breakpoints, periodic }] = problem.variables;
  const residuals = problem.equations.map(({ residual }) => residual);
  const channels = findChannels(residuals, problem.unknowns.length, 0);
  const scope: Scope = {
    channels,
    scalars: problem.scalars.map(({ name }) => name),
    edges: [from, ...breakpoints, to],
  };
  const equations = residuals.map((residual) => compileTerm(part(residual), scope));
  const forward = !residuals.some((residual) => looksAhead(residual, from, to));
  refuseFirstKind(problem);
  refuseJumpingFlux(problem);

  const given = problem.conditions.map((condition) => {
    const { residual, location } = condition;
    return {
      ...condition,
      residual: location.kind === "side" && location.end === 0 ? takeAt(residual, [constant(from)]) : residual,
    };
  });
  const wrapped = problem.unknowns.flatMap((_, k) =>
    Array.from({ length: periodic ? startCount(channels, k) : 0 }, (_, j) =>
      subtract(unknown(k, [j], [constant(from)]), unknown(k, [j])),
    ),
  );
  const atStart = ({ residual }: Condition) =>
    !dependsOn(residual, (node) => {
      if (node.kind === "unknown") return node.at?.[0]?.kind !== "constant" || node.at[0].value !== from;
      return node.kind === "scalar";
    });
  const onHighest = ({ residual }: Condition) =>
    dependsOn(residual, (node) => node.kind === "unknown" && node.orders[0] >= startCount(channels, node.index));
  const needed =
    problem.unknowns.reduce((count, _, k) => count + startCount(channels, k), scope.scalars.length) - wrapped.length;
  const implied = given.length > needed ? given.filter((condition) => atStart(condition) && onHighest(condition)) : [];
  const kept = given.filter((condition) => !implied.includes(condition));
  const exceeds = dependsOnAny(implied, (k, order) => order > channels.list[channels.highest[k]].order);
  if (kept.length !== needed || exceeds) refuseConditionCount(problem, channels, needed, given);

  const singular = equations
    .flatMap(integralsOf)
    .filter(({ shape }) => shape.exponents.some((exponent) => exponent !== 0));
  const powersOf = ({ shape }: IntegralTerm) =>
    shape.exponents.flatMap((exponent) => (exponent > -1 && exponent !== 0 ? [exponent + 1] : []));
  // Where a kernel acts from both sides, the powers that it brings come with logarithms, which no map makes whole.
  const kernels = singular.flatMap(powersOf).map((exponent) => (forward ? exponent : exponent * 0.999));
  return {
    ...scope,
    problem,
    equations,
    conditions: [...kept.map(({ residual }) => residual), ...wrapped].map((residual) =>
      compileTerm(part(residual), scope),
    ),
    implied,
    marches: forward && scope.scalars.length === 0 && wrapped.length === 0 && kept.every(atStart),
    held: [
      kept.filter(({ location }) => location.kind !== "side" || location.end === 0).length + wrapped.length,
      kept.filter((condition) => !atStart(condition)).length + wrapped.length,
    ],
    exponentsAfter: (edge) => [...singularExponents(residuals, channels, 0, edge), ...kernels],
    exponentsAtEnd: forward ? [] : [...singularExponents(residuals, { list: [], highest: [] }, 0, to), ...kernels],
    edgeLength:
      PEAK_SPAN * Math.min(...equations.flatMap(integralsOf).flatMap((integral) => layerWidths(integral, from, to))),
    hidesFeature: hiddenFeatures(residuals, 0, scope.edges),
    hidesEcho: (piece, stages) =>
      equations
        .flatMap(integralsOf)
        .some((integral) =>
          integral.integrand.inputs.some(
            (input) =>
              input.kind === "channel" &&
              input.inner &&
              hidesEcho(integral, input.source, piece, stages, problem.tolerance),
          ),
        ),
  };
}

function dependsOnAny(conditions: readonly Condition[], test: (unknown: number, order: number) => boolean): boolean {
  return conditions.some(({ residual }) =>
    dependsOn(residual, (node) => node.kind === "unknown" && test(node.index, node.orders[0])),
  );
}
