import { ordersIn } from "@barycol/discretization";
import {
  constant,
  dependsOn,
  derivativeOf,
  divide,
  type Formula,
  leavesOf,
  negate,
  partial,
  substitute,
  takeAt,
  type Unknown,
} from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import { pairingOf } from "../checks/pairing";

/** Differentiating these would lose a jump or a spike. */
const ROUGH = ["if", "abs", "sign", "heaviside", "min", "max"];

const isOf = (node: Formula, k: number): node is Unknown => node.kind === "unknown" && node.index === k;

/**
 * Whether an unknown's own conditions do not suit its derivatives in a box with corners. It is short of them in two
 * variables, so that nothing fixes it where their sides meet; or it is of first order, as a flux is, and has none or two.
 */
function isLoose({ variables, conditions, orders }: CheckedProblem, k: number): boolean {
  const held = (v: number): number =>
    conditions.filter(
      ({ residual, location }) =>
        (location.kind !== "side" || location.variable === v) && dependsOn(residual, (node) => isOf(node, k)),
    ).length;
  const closed = [...variables.keys()].filter((v) => !variables[v].periodic);
  if (Math.max(...orders[k]) === 1) return closed.length > 1 && closed.some((v) => orders[k][v] === 1 && held(v) !== 1);
  return closed.filter((v) => orders[k][v] > 1 && held(v) < orders[k][v]).length > 1;
}

/** The unknown as a smooth formula in the others, if the equation gives it as one. */
function definitionIn(residual: Formula, k: number): Formula | undefined {
  const leaves = leavesOf(residual);
  const [own, second] = leaves.filter((leaf) => isOf(leaf, k));
  const isPlain = leaves.every((leaf) => leaf.kind === "scalar" || (leaf.kind === "unknown" && !leaf.at));
  const isRough = dependsOn(
    residual,
    (node) => node.kind === "tabulated" || (node.kind === "operation" && ROUGH.includes(node.name)),
  );
  if (!own || second || own.orders.some(Boolean) || !isPlain || isRough) return undefined;
  const factor = partial(residual, own);
  const rest = substitute(residual, (node) => (isOf(node, k) ? constant(0) : undefined));
  return leavesOf(factor).length === 0 ? divide(negate(rest), factor) : undefined;
}

function eliminated(problem: CheckedProblem, k: number, kept: number, definition: Formula): CheckedProblem {
  const derivative = ({ orders, at }: Unknown): Formula => {
    const result = derivativeOf(definition, orders);
    return at ? takeAt(result, at) : result;
  };
  const put = (formula: Formula): Formula =>
    substitute(formula, (node) => (isOf(node, k) ? derivative(node) : undefined));
  const equations = problem.equations.map((equation, e) =>
    e === kept
      ? { ...equation, fluxes: [] }
      : { ...equation, residual: put(equation.residual), fluxes: equation.fluxes.map((flux) => flux && put(flux)) },
  );
  const conditions = problem.conditions.map((condition) => ({ ...condition, residual: put(condition.residual) }));
  const orders = problem.unknowns.map((_, j) =>
    problem.variables.map((_, v) =>
      Math.max(0, ...equations.map(({ residual }) => ordersIn(residual, v, problem.unknowns.length)[j])),
    ),
  );
  return { ...problem, equations, conditions, orders };
}

/**
 * An unknown that lacks conditions and that one equation defines, such as a vorticity or a flux, gives way
 * to its definition everywhere else. That equation stays, so the unknown is still found and held to the tolerance.
 */
export function withoutAuxiliaries(problem: CheckedProblem): CheckedProblem {
  const { lowered = [] } = pairingOf(problem);
  for (const k of problem.unknowns.length > 1 ? problem.unknowns.keys() : []) {
    if (lowered.includes(k)) continue;
    for (const [e, { residual }] of isLoose(problem, k) ? problem.equations.entries() : []) {
      const definition = definitionIn(residual, k);
      if (definition) return withoutAuxiliaries(eliminated(problem, k, e, definition));
    }
  }
  return problem;
}
