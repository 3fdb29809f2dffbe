import { BarycolError } from "@barycol/errors";
import { add, call, constant, divide, multiply, negate, power, subtract, sum, ZERO } from "../construct";
import type { Formula } from "../formula";
import { Budget } from "./budget";
import type { Context } from "./context";
import { fault } from "./fault";
import { fluxesOf } from "./fluxes";
import { formulaLimits } from "./limits";
import { parseSides } from "./parser";
import { resolveName } from "./resolve";
import { collectNames, type Scope } from "./scope";
import type { Syntax } from "./syntax";

/** Reads text in one scope. Its limits count over everything that it reads. */
export interface Reader {
  readonly formula: (text: string) => Formula;
  /** The two or more formulas that equals signs join. */
  readonly sides: (text: string) => Formula[];
  /** Left side minus right side, and for each variable the sum of the arguments of its outermost `diff` terms. */
  readonly equation: (text: string) => {
    residual: Formula;
    fluxes: (Formula | undefined)[];
    moments: (Formula | undefined)[];
  };
}

function combine(node: Extract<Syntax, { operators: unknown }>, operands: Formula[]): Formula {
  const { kind, operators } = node;
  const [first, ...rest] = operands;
  if (kind === "product")
    return rest.reduce((a, b, j) => (operators[j] === "/" ? divide(a, b) : multiply(a, b)), first);
  if (kind === "comparison")
    return rest.map((b, j) => call(operators[j], operands[j], b)).reduce((a, b) => multiply(a, b));
  if (kind === "sum" && operands.length > 16)
    return sum(operands.map((term, j) => (operators[j - 1] === "-" ? negate(term) : term)));
  if (kind === "sum") return rest.reduce((a, b, j) => (operators[j] === "-" ? subtract(a, b) : add(a, b)), first);
  // `and` is a product of truth values, and binds more tightly than `or`.
  const alternatives = [first];
  for (const [j, b] of rest.entries())
    alternatives.push(operators[j] === "or" ? b : multiply(alternatives.pop() ?? b, b));
  return alternatives.length === 1 ? alternatives[0] : call("!=", sum(alternatives), ZERO);
}

function buildNode(node: Syntax, context: Context): Formula {
  const { build } = context;
  if (node.kind === "number") return constant(node.value);
  if (node.kind === "name") return resolveName(node, context);
  if (node.kind === "negate") return negate(build(node.operand, context));
  if (node.kind !== "power")
    return combine(
      node,
      node.operands.map((operand) => build(operand, context)),
    );
  const [base, exponent] = [build(node.base, context), build(node.exponent, context)];
  return base.kind === "constant" && base.value === Math.E ? call("exp", exponent) : power(base, exponent);
}

export function createReader(scope: Scope = {}): Reader {
  const names = collectNames(scope);
  const budget = new Budget();
  const expanded: Context["expanded"] = new Map();
  let nesting = 0;
  const build = (node: Syntax, context: Context): Formula => {
    budget.spend(1);
    if (++nesting > formulaLimits.depth)
      fault("LIMIT", "With its definitions, the formula is nested too deeply. Flatten it.", context.text, node);
    const result = buildNode(node, context);
    nesting--;
    return result;
  };
  function read<Result>(
    text: string,
    finish: (sides: Formula[], syntax: Syntax[], context: Context) => Result,
  ): Result {
    const { intervals = [] } = scope;
    const context = {
      text,
      names,
      intervals,
      budget,
      bound: new Map(),
      free: names.variables.length,
      integrals: 0,
      expanded,
      open: [],
      build,
    };
    nesting = 0;
    try {
      const syntax = parseSides(text, names);
      const sides = syntax.map((side) => budget.checkDepth(build(side, context)));
      // Whoever takes the formula will pass over the definitions in it, however often they were used before.
      if (expanded.size > 0) for (const side of sides) budget.pass(side);
      return finish(sides, syntax, context);
    } catch (error) {
      if (!(error instanceof BarycolError) || error.place) throw error;
      throw new BarycolError(error.code, error.message, { place: { text, start: 0, end: text.length } });
    }
  }
  const needSides = (sides: Formula[], text: string): Formula[] =>
    sides.length > 1
      ? sides
      : fault("SYNTAX", 'There is no equals sign. Write it as "left = right".', text, {
          start: text.length,
          end: text.length,
        });
  return {
    formula: (text) =>
      read(text, ([f], [, more]) =>
        more
          ? fault(
              "SYNTAX",
              "A formula is wanted here, not an equation. Remove the equals sign and one side.",
              text,
              more,
            )
          : f,
      ),
    sides: (text) => read(text, (sides) => needSides(sides, text)),
    equation: (text) =>
      read(text, (sides, syntax, context) => {
        const [left, right] = needSides(sides, text);
        if (syntax[2])
          fault(
            "SYNTAX",
            "The equation has more than one equals sign. Write it as separate equations.",
            text,
            syntax[2],
          );
        return {
          residual: subtract(left, right),
          fluxes: fluxesOf(syntax[0], syntax[1], context),
          moments: fluxesOf(syntax[0], syntax[1], context, 2),
        };
      }),
  };
}

/** Reads one formula. A fault is thrown as a `BarycolError` whose place points at the characters. */
export const parseFormula = (text: string, scope?: Scope): Formula => createReader(scope).formula(text);
