import { BarycolError, type Place } from "@barycol/errors";
import {
  add,
  evaluate,
  type Formula,
  type Integral,
  keyOf,
  leavesOf,
  multiply,
  partial,
  scalar,
  substitute,
  subtract,
  unknown,
  variablesOf,
} from "@barycol/expression";
import type { CheckedProblem, Equation } from "@barycol/problem";
import { countConditions } from "./count";
import { createForm, type Form } from "./form";
import { analyzeStructure, type Structure } from "./structure";

export interface LineCondition {
  readonly form: Form;
  /** The end at which unknowns without a position are taken. */
  readonly end: 0 | 1;
  readonly integrands: ReadonlyMap<Integral, Form>;
}

/** A problem in one variable, prepared for any grid. */
export interface LineModel extends Structure {
  readonly from: number;
  readonly to: number;
  readonly periodic: boolean;
  readonly breakpoints: readonly number[];
  /** The ends, breakpoints and limits of integrals, which every grid has among its edges. */
  readonly edges: readonly number[];
  /** The problem's scalars, then one for each value at a point that an equation or an integrand uses. */
  readonly scalars: readonly string[];
  readonly equations: readonly Form[];
  readonly conditions: readonly LineCondition[];
  /** Further collocation points next to an end, which stand in for conditions at singular ends and of constraints. */
  readonly extras: readonly { readonly equation: number; readonly end: 0 | 1 }[];
  /** The ends at which smoothness takes the place of a condition. */
  readonly singularEnds: readonly (0 | 1)[];
  /** By unknown and derivative, what is continuous at a breakpoint in place of that derivative. */
  readonly fluxes: readonly (readonly (Form | undefined)[])[];
}

function fixedPosition(position: Formula, { from, to, name }: CheckedProblem["variables"][0], place: Place): number {
  if (leavesOf(position).length > 0 || variablesOf(position).length > 0) {
    const cure = `For a moving end, rescale ${name} to a fixed interval and make the length a scalar.`;
    throw new BarycolError("UNSUPPORTED", `Positions and limits of integration must be constants here. ${cure}`, {
      place,
    });
  }
  const x = evaluate(position);
  const slack = 1e-14 * (Math.abs(from) + Math.abs(to));
  if (x >= from - slack && x <= to + slack) return x < from + slack ? from : x > to - slack ? to : x;
  throw new BarycolError("OUT_OF_DOMAIN", `${name} = ${x} is outside [${from}, ${to}]. Use a point of the domain.`, {
    place,
  });
}

/**
 * What is continuous in place of the derivative `depth` below the highest: the flux at depth 1, the moment at depth 2.
 * If the highest derivative stands outside every `diff`, its own share is added.
 */
function fluxOf(
  { residual, fluxes, moments }: Equation,
  index: number,
  order: number,
  depth: number,
): Form | undefined {
  const flux = [fluxes, moments][depth - 1]?.[0];
  if (!flux) return undefined;
  const below = unknown(index, [order - depth]);
  if (leavesOf(flux).some((leaf) => keyOf(leaf) === keyOf(below))) return createForm(flux);
  return createForm(add(flux, multiply(partial(residual, unknown(index, [order])), below)));
}

function conditionOf(formula: Formula, end: 0 | 1): LineCondition {
  const form = createForm(formula);
  const integrals = form.leaves.filter((leaf) => leaf.kind === "integral");
  return { form, end, integrands: new Map(integrals.map((leaf) => [leaf, createForm(leaf.integrand, leaf.variable)])) };
}

/** Checks what is particular to one variable, such as the number of conditions. */
export function createLineModel(problem: CheckedProblem): LineModel {
  const [axis] = problem.variables;
  const { from, to, periodic, breakpoints } = axis;
  const scalars = problem.scalars.map(({ name }) => name);
  const edges = new Set([from, ...breakpoints, to]);
  const lifted: LineCondition[] = [];
  const lift = (formula: Formula, place: Place, variable = 0): Formula =>
    substitute(formula, (node) => {
      const position = node.kind === "unknown" ? node.at?.[0] : undefined;
      if (!position || (position.kind === "variable" && position.index === variable)) return undefined;
      fixedPosition(position, axis, place);
      const name = `value:${keyOf(node)}`;
      if (!scalars.includes(name)) {
        scalars.push(name);
        lifted.push(conditionOf(subtract(scalar(name), node), 0));
      }
      return scalar(name);
    });

  const equations = problem.equations.map(({ residual, place }) => createForm(lift(residual, place)));
  const conditions = problem.conditions.map(({ residual, location, place }) => {
    if (location.kind === "side") return conditionOf(residual, location.end);
    const formula = substitute(residual, (node) => {
      if (node.kind === "unknown" && node.at?.[0]) fixedPosition(node.at[0], axis, place);
      if (node.kind !== "integral") return undefined;
      if (leavesOf(node.integrand).some((leaf) => leaf.kind === "integral" || leaf.kind === "caputo")) {
        throw new BarycolError(
          "UNSUPPORTED",
          "A condition cannot nest integrals of an unknown. Give the inner one an unknown of its own.",
          { place },
        );
      }
      edges.add(fixedPosition(node.from, axis, place)).add(fixedPosition(node.to, axis, place));
      return { ...node, integrand: lift(node.integrand, place, node.variable) };
    });
    return conditionOf(formula, 0);
  });

  const signature = equations.map(({ leaves }) =>
    problem.unknowns.map((_, k) =>
      Math.max(-1, ...leaves.map((leaf) => (leaf.kind === "unknown" && leaf.index === k ? leaf.orders[0] : -1))),
    ),
  );
  const structure = analyzeStructure(signature);
  if (!structure) {
    const message =
      "Some equations together hold fewer unknowns than there are of them, so others are left undetermined. Check the names in each.";
    throw new BarycolError("ILL_POSED", message, { place: { path: ["equations"] } });
  }
  const smooth = countConditions(problem, structure, equations);
  const constrained = structure.offsets.flatMap((offset, equation) =>
    Array.from({ length: offset }, (_, j) => ({ equation, end: j % 2 === 0 ? (0 as const) : (1 as const) })),
  );
  const fluxes = structure.equationOf.map((equation, k) => {
    const order = structure.orders[k];
    const canJump = (breakpoints.length > 0 || periodic) && structure.offsets[equation] === 0;
    return Array.from({ length: order }, (_, d) =>
      canJump ? fluxOf(problem.equations[equation], k, order, order - d) : undefined,
    );
  });
  return {
    ...structure,
    from,
    to,
    periodic,
    breakpoints,
    scalars,
    equations,
    fluxes,
    edges: [...edges].sort((a, b) => a - b),
    conditions: [...conditions, ...lifted],
    extras: [...smooth, ...constrained],
    singularEnds: [...new Set(smooth.map(({ end }) => end))],
  };
}

/** The model with the same structure and every formula changed. */
export function mapLineModel(model: LineModel, change: (formula: Formula) => Formula): LineModel {
  return {
    ...model,
    equations: model.equations.map(({ formula }) => createForm(change(formula))),
    conditions: model.conditions.map(({ form, end }) => conditionOf(change(form.formula), end)),
    fluxes: model.fluxes.map((list) => list.map((flux) => flux && createForm(change(flux.formula)))),
  };
}
