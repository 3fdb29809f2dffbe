import { formatFormula } from "./format";
import type { Formula } from "./formula";
import { GREEK } from "./language/greek";
import { parseSides } from "./language/parser";
import { collectNames, type Names, type Scope } from "./language/scope";
import { NORMAL, splitDerivative } from "./language/subscript";
import type { NameSyntax, Syntax } from "./language/syntax";

const SYMBOLS: ReadonlyMap<string, string> = new Map([
  ...[...GREEK.values()].map((name): [string, string] => [name, name === "omicron" ? "o" : `\\${name} `]),
  ["eps", "\\varepsilon "],
]);
const OPERATORS: Readonly<Record<string, string>> = {
  "<=": "\\le",
  ">=": "\\ge",
  "==": "=",
  "!=": "\\ne",
  and: "\\land",
  "&&": "\\land",
  or: "\\lor",
};

/** Only letters and digits pass through, so no name can be taken for a command. */
function symbol(name: string): string {
  const [, stem, index] = /^([^_\d]+)(?:_(.+)|(\d+))$/.exec(name)?.filter(Boolean) ?? [];
  if (index) return `{${symbol(stem)}}_{${symbol(index)}}`;
  if (/^([A-Za-z]|\d+)$/.test(name)) return name;
  return (
    SYMBOLS.get(name) ??
    `\\mathit{${name.replace(/\W/g, (letter) => (letter > "\x7f" ? letter : "?")).replaceAll("_", "\\_")}}`
  );
}

const bracket = (inner: string): string => `\\left(${inner}\\right)`;
const isLoose = (node: Syntax): boolean => node.kind === "negate" || ("operators" in node && node.kind !== "product");
const isCall = (node: Syntax, ...names: string[]): boolean =>
  node.kind === "name" && Boolean(node.arguments) && names.includes(node.name);
const isOpenEnded = (node: Syntax): boolean => isCall(node, "diff", "lap", "caputo");

function typesetFunction(name: string, list: readonly Syntax[], names: Names): string {
  const all = list.map((node) => typesetNode(node, names));
  const [a, b, c, d] = all;
  const operand = list[0].kind === "name" ? a : bracket(a);
  if (name === "sqrt") return `\\sqrt{${a}}`;
  if (name === "abs") return `\\left|${a}\\right|`;
  if (name === "conj") return `\\overline{${a}}`;
  if (name === "lap") return `\\nabla^{2} ${operand}`;
  if (name === "gamma" || name === "Gamma") return `\\Gamma${bracket(a)}`;
  if (name === "diff" && b) return `\\partial_{${b}}${c ? `^{${c}}` : ""} ${operand}`;
  if (name === "caputo" && c) return `D_{${b}}^{${c}} ${operand}`;
  if ((name === "integral" || name === "int") && d)
    return `\\int_{${c}}^{${d}} ${isLoose(list[0]) ? bracket(a) : a} \\, \\mathrm{d}${b}`;
  if (name === "besselj" && b) return `J_{${a}}${bracket(b)}`;
  if (name === "mittag_leffler" && b) return `E_{${a}${c ? `, ${b}` : ""}}${d ? `^{(${d})}` : ""}${bracket(c ?? b)}`;
  if (name === "if" && c) return `\\begin{cases} ${b} & ${a} \\\\ ${c} & \\text{otherwise} \\end{cases}`;
  return `\\operatorname{${name.replaceAll("_", "\\_")}}${bracket(all.join(", "))}`;
}

function typesetName({ name, primes, arguments: list }: NameSyntax, names: Names): string {
  const kind = names.meanings.get(name)?.kind;
  if (list && names.isFunction(name) && kind !== "definition" && kind !== "unknown" && kind !== "table") {
    return typesetFunction(
      name,
      list.map(({ value }) => value),
      names,
    );
  }
  const derivative = kind ? undefined : splitDerivative(name, names.variables);
  const subscript = derivative?.directions.map((k) => (k === NORMAL ? "n" : symbol(names.variables[k]))).join("");
  const head = derivative ? `{${symbol(derivative.base)}}_{${subscript}}` : symbol(name);
  const point = list?.map(({ label, value }) => `${label ? `${symbol(label)} = ` : ""}${typesetNode(value, names)}`);
  return `${primes ? `{${head}}${"'".repeat(primes)}` : head}${point ? bracket(point.join(", ")) : ""}`;
}

function typesetProduct(operands: readonly Syntax[], operators: readonly string[], names: Names): string {
  const join = (factors: readonly Syntax[], alone: boolean): string =>
    factors
      .map((node, j) => {
        const text = typesetNode(node, names);
        const loose =
          (isLoose(node) && !(j === 0 && node.kind === "negate")) || (isOpenEnded(node) && j < factors.length - 1);
        const shown = loose && !(alone && factors.length === 1) ? bracket(text) : text;
        return j === 0 ? shown : `${/^\{*[\d-]|^\\frac/.test(shown) ? " \\cdot " : " \\, "}${shown}`;
      })
      .join("");
  const last = operators.lastIndexOf("/") + 1;
  if (last === 0) return join(operands, false);
  const [above, below] = [false, true].map((divides) =>
    join(
      operands.slice(0, last + 1).filter((_, j) => (operators[j - 1] === "/") === divides),
      true,
    ),
  );
  const rest = operands.slice(last + 1);
  return `\\frac{${above}}{${below}}${rest.length > 0 ? ` \\cdot ${rest[0].kind === "negate" ? bracket(join(rest, false)) : join(rest, false)}` : ""}`;
}

function typesetNode(node: Syntax, names: Names): string {
  const part = (child: Syntax, enclosed: boolean): string =>
    enclosed ? bracket(typesetNode(child, names)) : typesetNode(child, names);
  switch (node.kind) {
    case "number":
      return `${node.value}`.replace(/e\+?(.+)/, " \\cdot 10^{$1}").replace(/^1 \\cdot /, "");
    case "name":
      return typesetName(node, names);
    case "negate":
      return `-${part(node.operand, isLoose(node.operand))}`;
    case "power": {
      const { base } = node;
      const simple =
        base.kind === "number"
          ? !`${base.value}`.includes("e")
          : base.kind === "name" && !isOpenEnded(base) && !isCall(base, "integral", "int");
      return `{${part(base, !simple)}}^{${part(node.exponent, false)}}`;
    }
    case "product":
      return typesetProduct(node.operands, node.operators, names);
    default: {
      const enclosed = (child: Syntax, j: number): boolean =>
        node.kind === "sum"
          ? isLoose(child) && (j > 0 || child.kind !== "negate")
          : child.kind === "logic" || child.kind === node.kind;
      return node.operands
        .map(
          (child, j) =>
            `${j ? ` ${OPERATORS[node.operators[j - 1]] ?? node.operators[j - 1]} ` : ""}${part(child, enclosed(child, j))}`,
        )
        .join("");
    }
  }
}

/** LaTeX for a formula or an equation as it was typed and understood, with the names of parameters and definitions kept. */
export function typeset(text: string, scope: Scope = {}): string {
  const names = collectNames(scope);
  return parseSides(text, names)
    .map((side) => typesetNode(side, names))
    .join(" = ");
}

export const toLatex = (f: Formula, scope?: Scope): string => typeset(formatFormula(f, scope), scope);
