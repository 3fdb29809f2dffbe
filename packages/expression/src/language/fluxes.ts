import { add, call, constant, multiply, negate, ONE, ZERO } from "../construct";
import type { Formula } from "../formula";
import { dependsOn, holdsUnknown } from "../inspect";
import { readDiff } from "./calculus";
import type { Context } from "./context";
import { withinDefinition } from "./resolve";
import type { Syntax } from "./syntax";

/** For each variable, the sum of the arguments of the outermost `diff` terms that hold an unknown, with their constant factors.
 * At `depth` 2 it is those of second derivatives: the moment inside `diff(moment, x, 2)`. */
export function fluxesOf(left: Syntax, right: Syntax, outer: Context, depth = 1): (Formula | undefined)[] {
  const fluxes = outer.names.variables.map((): Formula | undefined => undefined);
  const texts = [outer.text, ...[...outer.expanded.keys()].map(({ text }) => text)];
  if (!texts.some((text) => /diff|[)\]}][^\s\-+*/^=,)]/.test(text))) return fluxes;
  const collect = (node: Syntax, factor: Formula, context: Context): void => {
    context.budget.spend(1);
    if (node.kind === "negate") collect(node.operand, negate(factor), context);
    else if (node.kind === "sum") {
      for (const [j, term] of node.operands.entries())
        collect(term, node.operators[j - 1] === "-" ? negate(factor) : factor, context);
    } else if (node.kind === "product") {
      const parts = node.operands.map((operand) => context.build(operand, context));
      const [only, other] = parts.flatMap((part, j) =>
        dependsOn(part, ({ kind }) => kind === "unknown" || kind === "variable") ? [j] : [],
      );
      if (only === undefined || other !== undefined || node.operators[only - 1] === "/") return;
      collect(
        node.operands[only],
        parts.reduce((all, part, j) => (j === only ? all : call(node.operators[j - 1] ?? "*", all, part)), factor),
        context,
      );
    } else if (node.kind === "name") {
      const meaning = context.names.meanings.get(node.name);
      if (meaning?.kind === "definition" && !node.arguments && !node.primes)
        withinDefinition(meaning, context, (body, inner) => collect(body, factor, inner));
      if (meaning || node.name !== "diff" || !node.arguments) return;
      const [operand, index, order] = readDiff(
        node.arguments.map(({ value }) => value),
        context,
      );
      if (order < depth || !holdsUnknown(operand)) return;
      fluxes[index] = add(
        fluxes[index] ?? ZERO,
        multiply(factor, context.budget.differentiate(operand, index, order - depth)),
      );
    }
  };
  collect(left, ONE, outer);
  collect(right, constant(-1), outer);
  return fluxes;
}
