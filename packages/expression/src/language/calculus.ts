import { caputo, constant, divide, integral, multiply, power, subtract, sum, variable } from "../construct";
import type { Formula } from "../formula";
import { holdsUnknown } from "../inspect";
import { gamma } from "../special/gamma";
import { type Context, spaceVariables, variableNamed } from "./context";
import { excerpt, fault } from "./fault";
import { formulaLimits } from "./limits";
import { noise } from "./noise";
import type { Syntax } from "./syntax";

type Form = (list: readonly Syntax[], context: Context) => Formula;

const bareName = (node: Syntax): string | undefined =>
  node.kind === "name" && !node.arguments && !node.primes ? node.name : undefined;

function readVariable(node: Syntax, context: Context): number {
  const { text, names } = context;
  const message = `${excerpt(text, node)} is not a variable. Use one of the domain's: ${names.variables.join(", ")}.`;
  return variableNamed(bareName(node) ?? "", context) ?? fault("UNKNOWN_NAME", message, text, node);
}

function readOrder(node: Syntax, context: Context, whole: boolean): number {
  const order = context.build(node, context);
  if (order.kind !== "constant" || (whole ? !Number.isInteger(order.value) || order.value < 0 : order.value <= 0)) {
    const cure = whole ? "a whole number; use caputo(u, t, alpha) for a fractional one" : "a constant above 0";
    return fault(
      "INVALID_PROBLEM",
      `${excerpt(context.text, node)} cannot be the order of this derivative. Make it ${cure}.`,
      context.text,
      node,
    );
  }
  return checkOrder(order.value, node, context);
}

export function checkOrder(order: number, node: Syntax, { text }: Context): number {
  const most = formulaLimits.derivativeOrder;
  return order <= most ? order : fault("LIMIT", `The order of this derivative is above ${most}. Lower it.`, text, node);
}

/** `diff(f, x, n)` as f, the position of x, and n. */
export function readDiff([operand, name, order]: readonly Syntax[], context: Context): [Formula, number, number] {
  return [context.build(operand, context), readVariable(name, context), order ? readOrder(order, context, true) : 1];
}

const readCaputo: Form = ([node, name, alpha], context) => {
  const [operand, index, order] = [
    context.build(node, context),
    readVariable(name, context),
    readOrder(alpha, context, false),
  ];
  const { budget, free, intervals } = context;
  if (Number.isInteger(order)) return budget.differentiate(operand, index, order);
  budget.pass(operand);
  if (holdsUnknown(operand)) return caputo(operand, index, order);
  // Of a known function, it is a plain integral: ∫ (t − s)^(n − α − 1) f⁽ⁿ⁾(s) ds / Γ(n − α).
  const n = Math.ceil(order);
  const s = variable(free + formulaLimits.nestedIntegrals);
  const rate = budget.takeAt(budget.differentiate(operand, index, n), Object.assign([], { [index]: s }));
  const kernel = power(subtract(variable(index), s), constant(n - order - 1));
  return divide(
    integral(multiply(kernel, rate), s.index, constant(intervals[index]?.[0] ?? 0), variable(index)),
    constant(gamma(n - order)),
  );
};

const readIntegral: Form = ([body, dummy, from, to], context) => {
  const { text, free, build } = context;
  const name =
    bareName(dummy) ??
    fault(
      "SYNTAX",
      "The second argument of integral names its variable. Write integral(formula, s, from, to).",
      text,
      dummy,
    );
  if (context.integrals >= formulaLimits.nestedIntegrals) {
    fault(
      "LIMIT",
      `More than ${formulaLimits.nestedIntegrals} integrals stand inside one another. Give an inner one an unknown of its own.`,
      text,
      dummy,
    );
  }
  // In integral(u, x, 0, 1) the variable is the domain's own, and the unknowns move with it.
  const own = context.bound.has(name) ? -1 : context.names.variables.indexOf(name);
  const bound = own < 0 ? new Map(context.bound).set(name, free) : context.bound;
  const integrand = build(body, {
    ...context,
    bound,
    free: free + 1,
    integrals: context.integrals + 1,
    expanded: new Map(),
  });
  const moved = own < 0 ? integrand : context.budget.takeAt(integrand, Object.assign([], { [own]: variable(free) }));
  return integral(moved, free, build(from, context), build(to, context));
};

const readLaplacian: Form = ([node], context) => {
  const operand = context.build(node, context);
  const space = spaceVariables(context);
  if (space.length === 0)
    fault(
      "INVALID_PROBLEM",
      "lap needs a space variable, and there is none. Add one to the domain.",
      context.text,
      node,
    );
  return sum(space.map((index) => context.budget.differentiate(operand, index, 2)));
};

const readNoise: Form = ([node], context) => {
  const seed = context.build(node, context);
  if (seed.kind !== "constant")
    return fault("INVALID_PROBLEM", "The seed of noise is not a constant. Write noise(1).", context.text, node);
  const { variables } = context.names;
  context.budget.spend(300);
  return noise(
    seed.value,
    variables.map((name, index) =>
      name === "t" && variables.length > 1 ? undefined : (context.intervals[index] ?? [0, 1]),
    ),
  );
};

/** Functions that need more than the values of their arguments. */
export const FORMS: ReadonlyMap<string, Form> = new Map<string, Form>([
  ["diff", (list, context) => context.budget.differentiate(...readDiff(list, context))],
  ["lap", readLaplacian],
  ["caputo", readCaputo],
  ["int", readIntegral],
  ["integral", readIntegral],
  ["noise", readNoise],
]);
