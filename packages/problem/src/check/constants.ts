import {
  add,
  canonicalName,
  constant,
  evaluate,
  type Formula,
  functionNames,
  imaginary,
  multiply,
  parseFormula,
  splitComplex,
  tokenize,
} from "@barycol/expression";
import { limits } from "../limits";
import type { Amount, Problem } from "../problem";
import { type Path, refuse, within } from "./refuse";

interface Complex {
  readonly re: number;
  readonly im: number;
}

export interface Constants {
  /** Every parameter; a complex one is a formula. */
  readonly parameters: ReadonlyMap<string, number | Formula>;
  readonly complex: (amount: Amount, path: Path) => Complex;
  readonly real: (amount: Amount, path: Path) => number;
}

const plain = ({ re, im }: Complex): number | Formula =>
  im === 0 ? re : add(constant(re), multiply(constant(im), imaginary));

/** Parameters may use one another, and definitions that are constant, in any order. */
export function readConstants({ parameters = {}, definitions = {} }: Problem): Constants {
  const sources = new Map<string, { amount: Amount; path: Path }>();
  for (const [key, table] of [
    ["definitions", definitions],
    ["parameters", parameters],
  ] as const) {
    for (const [name, amount] of Object.entries(table)) sources.set(canonicalName(name), { amount, path: [key, name] });
  }
  const values = new Map<string, Complex>();
  const open: string[] = [];
  const named = (name: string, { amount, path }: { amount: Amount; path: Path }): Complex => {
    if (open.includes(name))
      refuse(
        `${name} is defined by itself: ${[...open.slice(open.indexOf(name)), name].join(" → ")}. Break the cycle.`,
        { path },
      );
    if (open.length > limits.nesting)
      refuse(`More than ${limits.nesting} parameters use one another in a chain. Merge some.`, { path }, "LIMIT");
    open.push(name);
    const value = values.get(name) ?? complex(amount, path);
    open.pop();
    values.set(name, value);
    return value;
  };
  const complex = (amount: Amount, path: Path): Complex => {
    if (typeof amount === "number") return { re: amount, im: 0 };
    const used = new Map<string, number | Formula>();
    const tokens = tokenize(amount, (name) => sources.has(name));
    for (const [j, { text }] of tokens.entries()) {
      const source = sources.get(text);
      if (source && !(tokens[j + 1]?.text === "(" && functionNames.includes(text)))
        used.set(text, plain(named(text, source)));
    }
    const parts = within(path, () => splitComplex(parseFormula(amount, { parameters: used })));
    const [re, im] = [evaluate(parts.re), evaluate(parts.im)];
    if (!Number.isFinite(re + im))
      refuse(
        `${path.join(".")} is not a finite number. Check ${amount.slice(0, 60)} for a division by zero or a value outside a function's domain.`,
        { path, text: amount },
      );
    return { re, im };
  };
  return {
    parameters: new Map(
      Object.entries(parameters).map(([name, amount]) => [
        name,
        plain(named(canonicalName(name), { amount, path: ["parameters", name] })),
      ]),
    ),
    complex,
    real(amount, path) {
      const { re, im } = complex(amount, path);
      return im === 0 ? re : refuse(`${path.join(".")} is complex. Make it real.`, { path });
    },
  };
}
