import { BarycolError } from "@barycol/errors";
import type { Formula, Operation, Unknown } from "./formula";
import { visit } from "./inspect";
import { formulaLimits } from "./language/limits";
import { collectNames, type Scope } from "./language/scope";
import { memoize } from "./substitute";

/** Text, with how tightly it binds: 0 comparison, 1 sum, 2 signed, 3 product, 4 power, 5 atom. */
type Printed = readonly [text: string, binding: number];

const wrap = ([text, binding]: Printed, least: number): string => (binding < least ? `(${text})` : text);

function printOperation({ name }: Operation, parts: Printed[]): Printed {
  const [a, b] = parts;
  if (name === "+" || name === "-") {
    const flipped = b[1] === 2;
    return [`${wrap(a, 1)} ${flipped === (name === "+") ? "-" : "+"} ${flipped ? b[0].slice(1) : wrap(b, 2)}`, 1];
  }
  if (name === "*" || name === "/") return [`${wrap(a, 2)}${name}${wrap(b, 4)}`, a[1] === 2 ? 2 : 3];
  if (name === "^") return [`${wrap(a, 5)}^${wrap(b, 5)}`, 4];
  if (name === "negate") return [`-${wrap(a, 3)}`, 2];
  if (/^[<>=!]/.test(name)) return [`${wrap(a, 1)} ${name} ${wrap(b, 1)}`, 0];
  return [`${name}(${parts.map(([text]) => text).join(", ")})`, 5];
}

/** Text that reads back, in the same scope, as the same function. Numbers keep all their digits. */
export function formatFormula(f: Formula, scope: Scope = {}): string {
  const { variables = [], unknowns = [] } = scope;
  const { meanings } = collectNames(scope);
  const taken = new Set(meanings.keys());
  visit(f, (node) => node.kind !== "scalar" || taken.add(node.name));
  const variableName = (index: number): string => {
    let name = variables[index] ?? (index === variables.length ? "s" : `s${index - variables.length}`);
    while (index >= variables.length && taken.has(name)) name += "s";
    return name;
  };
  const printUnknown = ({ index, orders, at }: Unknown, print: (f: Formula) => Printed): string => {
    const name = unknowns[index] ?? `u${index}`;
    const subscript = orders.map((order, k) => variableName(k).repeat(order)).join("");
    const point = at?.flatMap((position, k) => (position ? [`${variableName(k)}=${print(position)[0]}`] : []));
    if (!point && subscript && (taken.has(`${name}_${subscript}`) || subscript.includes("_"))) {
      return orders.reduce((inner, order, k) => (order ? `diff(${inner}, ${variableName(k)}, ${order})` : inner), name);
    }
    return `${name}${subscript && `_${subscript}`}${point ? `(${point.join(", ")})` : ""}`;
  };
  const atom = (node: Exclude<Formula, { kind: "constant" | "operation" }>, print: (f: Formula) => Printed): string => {
    const text = (child: Formula): string => print(child)[0];
    switch (node.kind) {
      case "imaginary":
        return "i";
      case "variable":
        return variableName(node.index);
      case "scalar":
        return node.name.replace(/^normal:(\d)$/, (_, k) => `n${variableName(Number(k))}`);
      case "unknown":
        return printUnknown(node, print);
      case "tabulated":
        return `${node.table.name}${"'".repeat(node.order)}(${text(node.argument)})`;
      case "caputo":
        return `caputo(${text(node.operand)}, ${variableName(node.variable)}, ${node.order})`;
      case "integral":
        return `integral(${text(node.integrand)}, ${variableName(node.variable)}, ${text(node.from)}, ${text(node.to)})`;
    }
  };
  return memoize<Printed>((node, print) => {
    if (node.kind === "constant")
      return [node.value === Math.PI && !taken.has("pi") ? "pi" : `${node.value}`, node.value < 0 ? 2 : 5];
    const printed: Printed =
      node.kind === "operation" ? printOperation(node, node.operands.map(print)) : [atom(node, print), 5];
    if (printed[0].length <= formulaLimits.formulaLength) return printed;
    throw new BarycolError(
      "LIMIT",
      `Written out, the formula has more than ${formulaLimits.formulaLength} characters. Show its parts separately.`,
    );
  })(f)[0];
}
