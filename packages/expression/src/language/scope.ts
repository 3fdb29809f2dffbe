import { BarycolError } from "@barycol/errors";
import { constant, scalar, unknown, variable } from "../construct";
import type { Formula, Table } from "../formula";
import { CONSTANTS, FUNCTIONS } from "./functions";
import { canonicalName } from "./greek";
import type { Vocabulary } from "./parser";
import { tokenize } from "./tokenize";

type ByName<Value> = ReadonlyMap<string, Value> | Readonly<Record<string, Value>>;

/** The names that a formula may use. */
export interface Scope {
  /** All but `t` are space variables. */
  readonly variables?: readonly string[];
  /** The interval of each variable, which `caputo` of a known function and `noise` need. The default is [0, 1]. */
  readonly intervals?: readonly (readonly [number, number])[];
  readonly unknowns?: readonly string[];
  readonly scalars?: readonly string[];
  readonly parameters?: ByName<number | Formula>;
  /** Named formulas. A key may list arguments: `K(x, s)`. */
  readonly definitions?: ByName<string | number>;
  readonly tables?: ByName<Table>;
}

export interface Definition {
  readonly kind: "definition";
  readonly key: string;
  readonly text: string;
  readonly arguments?: readonly string[];
}

export type Meaning =
  | { readonly kind: "variable" | "unknown" | "scalar" | "parameter"; readonly formula: Formula }
  | { readonly kind: "table"; readonly table: Table }
  | Definition;

export interface Names extends Vocabulary {
  readonly meanings: ReadonlyMap<string, Meaning>;
}

const entriesOf = <Value>(table?: ByName<Value>): Iterable<[string, Value]> =>
  !table ? [] : table instanceof Map ? table : Object.entries(table);

function checkName(typed: string): string {
  if (/^[A-Za-z_]\w*$/.test(typed) && typed !== "and" && typed !== "or") return typed;
  const name = canonicalName(typed);
  const tokens = tokenize(typed, (word) => word === name);
  if (tokens.length === 1 && tokens[0].kind === "name" && name !== "and" && name !== "or") return tokens[0].text;
  throw new BarycolError(
    "INVALID_PROBLEM",
    `"${typed.slice(0, 60)}" cannot be a name. Use letters, digits and _, starting with a letter.`,
  );
}

export function collectNames(scope: Scope): Names {
  const meanings = new Map<string, Meaning>();
  const declare = (typed: string, meaning: Meaning): string => {
    const name = checkName(typed);
    const earlier = meanings.get(name);
    if (earlier)
      throw new BarycolError(
        "INVALID_PROBLEM",
        `${typed} is declared twice, among the ${earlier.kind}s and the ${meaning.kind}s. Rename one.`,
      );
    meanings.set(name, meaning);
    return name;
  };
  const variables = (scope.variables ?? []).map((name, index) =>
    declare(name, { kind: "variable", formula: variable(index) }),
  );
  for (const [index, name] of (scope.unknowns ?? []).entries())
    declare(name, {
      kind: "unknown",
      formula: unknown(
        index,
        variables.map(() => 0),
      ),
    });
  for (const name of scope.scalars ?? []) declare(name, { kind: "scalar", formula: scalar(name) });
  for (const [name, value] of entriesOf(scope.parameters))
    declare(name, { kind: "parameter", formula: typeof value === "number" ? constant(value) : value });
  for (const [name, table] of entriesOf(scope.tables)) declare(name, { kind: "table", table });
  for (const [key, text] of entriesOf(scope.definitions)) {
    const [, name = key, list] = /^([^(]*)\((.*)\)$/.exec(key) ?? [];
    declare(name.trim(), {
      kind: "definition",
      key,
      text: `${text}`,
      arguments: list?.split(",").map((each) => checkName(each.trim())),
    });
  }
  return {
    variables,
    meanings,
    isDeclared: (name) => meanings.has(name),
    isFunction: (name) => FUNCTIONS.has(name),
    isFactor(name) {
      const kind = meanings.get(name)?.kind;
      return (
        !FUNCTIONS.has(name) &&
        (kind ? kind === "variable" || kind === "scalar" || kind === "parameter" : CONSTANTS.has(name))
      );
    },
  };
}
