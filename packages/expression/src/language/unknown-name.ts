import { nearestName } from "../nearest-name";
import type { Context } from "./context";
import { excerpt, fault } from "./fault";
import { CONSTANTS, FUNCTIONS } from "./functions";
import { splitDerivative } from "./subscript";
import type { NameSyntax } from "./syntax";

function cureFor({ name, arguments: list }: NameSyntax, { names, bound }: Context): string {
  const { meanings, variables } = names;
  const isValue = (word: string): boolean =>
    meanings.has(word) || CONSTANTS.has(word) || meanings.has(splitDerivative(word, variables)?.base ?? "");
  const stem = name.slice(0, Math.max(0, name.lastIndexOf("_")));
  if (meanings.get(stem)?.kind === "unknown")
    return `A derivative of ${stem} can only be in ${variables.join(", ")}; check the subscript and the domain.`;
  if (meanings.get(name.replace(/^d\d?/, ""))?.kind === "unknown")
    return "Write derivatives as u_x, u_xx or diff(u, x).";
  const nearest = nearestName(name, [
    ...meanings.keys(),
    ...bound.keys(),
    ...(list ? FUNCTIONS.keys() : CONSTANTS.keys()),
  ]);
  for (let cut = 1; cut < Math.min(name.length, 30); cut++) {
    const [a, b] = [name.slice(0, cut), name.slice(cut)];
    if (isValue(a) && (isValue(b) || (list && FUNCTIONS.has(b)))) return `For a product, write ${a}*${b}.`;
  }
  const declare = list
    ? "Add it under definitions or data."
    : "Give it a value under parameters, or add it to the domain or the unknowns.";
  return nearest ? `Did you mean ${nearest}? If not: ${declare.toLowerCase()}` : declare;
}

export function refuseName(node: NameSyntax, context: Context): never {
  const { text } = context;
  const usage = FUNCTIONS.get(node.name)?.[0];
  const length = text.slice(node.start, node.end).search(/[\s('′″]|$/);
  const span = { start: node.start, end: node.start + length };
  if (usage)
    fault(
      "UNKNOWN_NAME",
      `${node.name} is a function, and has no value of its own. Write ${node.name}(${usage}), or declare it under parameters.`,
      text,
      span,
    );
  return fault(
    "UNKNOWN_NAME",
    `${excerpt(text, span)} is not a known ${node.arguments ? "function" : "name"}. ${cureFor(node, context)}`,
    text,
    span,
  );
}
