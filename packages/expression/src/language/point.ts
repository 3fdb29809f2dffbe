import { counted } from "@barycol/errors";
import type { Formula } from "../formula";
import { holdsUnknown } from "../inspect";
import type { Context } from "./context";
import { excerpt, fault } from "./fault";
import type { NameSyntax } from "./syntax";

/**
 * Where `u(x=0)`, `u(0, t)` or `g(s)` is taken, by the position of each variable. Arguments without labels follow the
 * first of `orders` that has as many entries, unless variables written among them agree better with another.
 */
export function readPoint(
  node: NameSyntax,
  values: readonly Formula[],
  orders: readonly (readonly number[])[],
  context: Context,
): (Formula | undefined)[] {
  const { text, names } = context;
  const list = node.arguments ?? [];
  const indexOf = (f: Formula): number => (f.kind === "variable" ? f.index : -1);
  const agreement = (order: readonly number[]): number =>
    order.filter((index, j) => index === indexOf(values[j])).length;
  const [order] = orders.filter((each) => each.length === list.length).sort((a, b) => agreement(b) - agreement(a));
  const labelled = list.some(({ label }) => label);
  // u(t, 0) can only mean that t is written first, but a known f(t, 0) may as well be f at x = t.
  const reordered = !labelled && order && order[0] > order[1] && agreement(order) < order.length;
  const meaning = names.meanings.get(node.name);
  if (reordered && meaning?.kind === "definition" && !meaning.arguments) {
    fault(
      "SYNTAX",
      `The order of the arguments in ${excerpt(text, node)} is unclear. Name them, as in ${node.name}(${names.variables[0]}=0).`,
      text,
      node,
    );
  }
  const point: (Formula | undefined)[] = [];
  for (const [j, { label, value }] of list.entries()) {
    if (labelled && !label && indexOf(values[j]) >= 0 && indexOf(values[j]) < names.variables.length) continue;
    const index = label ? names.variables.indexOf(label) : (order?.[j] ?? -1);
    if (label && index < 0)
      fault(
        "UNKNOWN_NAME",
        `${label} is not a variable. Use one of the domain's: ${names.variables.join(", ")}.`,
        text,
        node,
      );
    if (index < 0) {
      const cure = `Give ${counted(orders[0].length, "argument")}, or name the variable, as in ${node.name}(${names.variables[0] ?? "x"}=0)`;
      fault(
        "SYNTAX",
        `${excerpt(text, node)} does not say which variable each argument is for. ${cure}; for a product, write ${node.name}*(…).`,
        text,
        node,
      );
    }
    if (point[index])
      fault("SYNTAX", `${excerpt(text, node)} gives ${names.variables[index]} twice. Remove one.`, text, value);
    point[index] = values[j];
  }
  return point;
}

/** `u(1 - u)` is a product that lacks its sign, and not a position. */
export function refuseUnknownPosition(
  point: readonly (Formula | undefined)[],
  node: NameSyntax,
  { text }: Context,
): void {
  if (!point.some((position) => position && holdsUnknown(position))) return;
  fault(
    "SYNTAX",
    `${excerpt(text, node)} reads as ${node.name} at a point that depends on an unknown. For a product, write ${node.name}*(…).`,
    text,
    node,
  );
}
