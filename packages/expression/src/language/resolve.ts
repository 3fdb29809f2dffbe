import { BarycolError } from "@barycol/errors";
import { multiply, scalar, sum, variable } from "../construct";
import type { Formula, Table } from "../formula";
import { holdsUnknown, leavesOf, variablesOf } from "../inspect";
import { substitute } from "../substitute";
import { checkOrder, FORMS } from "./calculus";
import { type Context, spaceVariables } from "./context";
import { excerpt, fault } from "./fault";
import { applyFunction, CONSTANTS, FUNCTIONS } from "./functions";
import { formulaLimits } from "./limits";
import { parseSides } from "./parser";
import { readPoint, refuseUnknownPosition } from "./point";
import type { Definition, Meaning } from "./scope";
import { NORMAL, splitDerivative } from "./subscript";
import type { NameSyntax, Syntax } from "./syntax";
import { refuseName } from "./unknown-name";

/** Runs `read` on a definition's syntax, with its own arguments bound, and marks any fault as lying there. */
export function withinDefinition<Result>(
  definition: Definition,
  context: Context,
  read: (node: Syntax, inner: Context) => Result,
): Result {
  const { key, text } = definition;
  const open = [...context.open, definition];
  try {
    if (context.open.includes(definition)) {
      const cycle = open.slice(open.indexOf(definition)).map((each) => each.key);
      throw new BarycolError("INVALID_PROBLEM", `${key} is defined by itself: ${cycle.join(" → ")}. Break the cycle.`);
    }
    if (open.length > formulaLimits.nesting)
      throw new BarycolError(
        "LIMIT",
        `More than ${formulaLimits.nesting} definitions use one another in a chain. Merge some.`,
      );
    let inner = { ...context, text, open };
    if (definition.arguments) {
      const positions = argumentPositions(definition.arguments, context);
      const bound = new Map(definition.arguments.map((name, j) => [name, positions[j]]));
      inner = { ...inner, bound, free: context.free + positions.length, expanded: new Map() };
    }
    context.budget.spend(text.length / 4);
    const [body, more] = parseSides(text, context.names);
    if (more) fault("SYNTAX", `The definition of ${key} has an equals sign. Give only its right side.`, text, more);
    return read(body, inner);
  } catch (error) {
    if (!(error instanceof BarycolError) || error.place?.path) throw error;
    throw new BarycolError(error.code, error.message, { place: { text, ...error.place, path: ["definitions", key] } });
  }
}

/** An argument with the name of a variable is that variable; the others take fresh positions. */
function argumentPositions(list: readonly string[], { names, free }: Context): number[] {
  return list.map((name, j) => (names.variables.includes(name) ? names.variables.indexOf(name) : free + j));
}

/** The formula that a name stands for, and the ways in which arguments can be matched to its variables. */
function expand(meaning: Meaning, node: NameSyntax, context: Context): { body: Formula; orders: number[][] } {
  const all = context.names.variables.map((_, index) => index);
  const orders =
    all.length > 1 && context.names.variables.at(-1) === "t" ? [all, [all.length - 1, ...all.slice(0, -1)]] : [all];
  if (meaning.kind === "table") return expandTable(meaning.table, node, context);
  if (meaning.kind !== "definition") return { body: meaning.formula, orders };
  const body =
    context.expanded.get(meaning) ??
    withinDefinition(meaning, context, (syntax, inner) => context.budget.checkDepth(context.build(syntax, inner)));
  context.expanded.set(meaning, body);
  if (meaning.arguments) {
    if (!node.arguments && meaning.arguments.some((name) => !context.names.variables.includes(name))) {
      fault("SYNTAX", `${node.name} needs its arguments. Write ${meaning.key}.`, context.text, node);
    }
    return { body, orders: [argumentPositions(meaning.arguments, context)] };
  }
  if (!node.arguments && !node.primes) return { body, orders };
  context.budget.pass(body);
  const used = variablesOf(body);
  return { body, orders: holdsUnknown(body) ? orders : [...orders, used, spaceVariables(context)] };
}

function expandTable(table: Table, node: NameSyntax, context: Context): { body: Formula; orders: number[][] } {
  if (node.arguments?.some(({ label }) => label) || (!node.arguments && context.names.variables.length !== 1)) {
    fault(
      "SYNTAX",
      `${table.name} is a table of samples, and takes one argument. Write ${table.name}(x).`,
      context.text,
      node,
    );
  }
  const index = node.arguments && context.names.variables.length !== 1 ? context.free : 0;
  return { body: { kind: "tabulated", table, order: 0, argument: variable(index) }, orders: [[index]] };
}

/** `f(u)` for a definition in one unknown, such as `f: u - u^3`, puts the argument in the unknown's place. */
function composeWithUnknown(body: Formula | undefined, argument: Formula, node: NameSyntax, context: Context): Formula {
  const [leaf, other] = leavesOf(body ?? []).filter(({ kind }) => kind !== "scalar");
  const plain = (f: Formula): boolean => f.kind === "unknown" && f.orders.every((order) => order === 0);
  if (!body || !leaf || other || !plain(leaf) || !plain(argument)) {
    fault(
      "SYNTAX",
      `${excerpt(context.text, node)} is unclear. For a product, write ${node.name}*(…); for a function, define it as ${node.name}(w).`,
      context.text,
      node,
    );
  }
  return substitute(body, (each) => (each.kind === "unknown" ? argument : undefined));
}

function resolveDeclared(meaning: Meaning, directions: readonly number[], node: NameSyntax, context: Context): Formula {
  const { budget, text } = context;
  const { body, orders } = expand(meaning, node, context);
  checkOrder(directions.length + node.primes, node, context);
  const values = node.arguments?.map(({ value }) => context.build(value, context));
  for (const value of values ?? []) budget.pass(value);
  if (meaning.kind === "definition" && !meaning.arguments && values?.length === 1 && holdsUnknown(values[0])) {
    return composeWithUnknown(directions.length + node.primes === 0 ? body : undefined, values[0], node, context);
  }
  const point = values && readPoint(node, values, orders, context);
  let result = body;
  for (const index of directions) {
    const along = (k: number): Formula => budget.differentiate(result, k);
    const space = context.names.variables.length === 1 ? [0] : spaceVariables(context);
    result = index === NORMAL ? sum(space.map((k) => multiply(scalar(`normal:${k}`), along(k)))) : along(index);
  }
  if (node.primes) {
    const message = `The prime in ${excerpt(text, node)} does not say which variable it is for. Write a subscript, as in ${node.name}_${context.names.variables[0] ?? "x"}.`;
    const [index] = orders.find((order) => order.length === 1) ?? fault("SYNTAX", message, text, node);
    result = budget.differentiate(result, index, node.primes);
  }
  if (!point) return result;
  if (meaning.kind === "unknown") refuseUnknownPosition(point, node, context);
  if (
    meaning.kind === "definition" &&
    !meaning.arguments &&
    body.kind === "constant" &&
    node.arguments?.some(({ value, label }) => !label && (value.kind === "sum" || value.kind === "product"))
  ) {
    fault(
      "SYNTAX",
      `${node.name} is a constant, so ${excerpt(text, node)} is unclear. For a product, write ${node.name}*(…).`,
      text,
      node,
    );
  }
  return budget.takeAt(result, point);
}

function resolveFunction(node: NameSyntax, context: Context): Formula {
  const { name, arguments: list = [] } = node;
  const [usage, least, most] = FUNCTIONS.get(name) ?? refuseName(node, context);
  if (list.length < least || list.length > most || node.primes || list.some(({ label }) => label)) {
    fault(
      "SYNTAX",
      `${excerpt(context.text, node)} is not how ${name} is used. Write ${name}(${usage}).`,
      context.text,
      node,
    );
  }
  const values = list.map(({ value }) => value);
  return (
    FORMS.get(name)?.(values, context) ??
    applyFunction(
      name,
      values.map((value) => context.build(value, context)),
    )
  );
}

/** A name with its subscripts, primes and arguments. A user's own name wins over a built-in one, except as a call of a plain value. */
export function resolveName(node: NameSyntax, context: Context): Formula {
  const { meanings, variables } = context.names;
  const bound = context.bound.get(node.name);
  if (bound !== undefined && !node.primes) {
    if (!node.arguments) return variable(bound);
    if (!FUNCTIONS.has(node.name))
      fault(
        "SYNTAX",
        `${node.name} is a variable, not a function. For a product, write ${node.name}*(…).`,
        context.text,
        node,
      );
  }
  const meaning = meanings.get(node.name);
  if (meaning && "formula" in meaning && !node.arguments && !node.primes) return meaning.formula;
  if (meaning && !("formula" in meaning && meaning.kind !== "unknown"))
    return resolveDeclared(meaning, [], node, context);
  if (node.arguments && FUNCTIONS.has(node.name)) return resolveFunction(node, context);
  if (node.primes && (meaning || CONSTANTS.has(node.name))) {
    fault(
      "SYNTAX",
      `${node.name} is not a function, so it takes no prime. Remove the prime, or make it an unknown.`,
      context.text,
      node,
    );
  }
  const derivative = splitDerivative(node.name, variables);
  const base = derivative && meanings.get(derivative.base);
  if (base && (base.kind === "unknown" || !("formula" in base)))
    return resolveDeclared(base, derivative.directions, node, context);
  return CONSTANTS.get(node.name) ?? refuseName(node, context);
}
