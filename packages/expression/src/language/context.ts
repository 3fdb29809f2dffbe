import type { Formula } from "../formula";
import type { Budget } from "./budget";
import type { Definition, Names } from "./scope";
import type { Syntax } from "./syntax";

/** What is known while one stretch of text is turned into a formula. */
export interface Context {
  readonly text: string;
  readonly names: Names;
  readonly intervals: readonly (readonly [number, number])[];
  readonly budget: Budget;
  /** Variables of integration and arguments of definitions, by name. */
  readonly bound: ReadonlyMap<string, number>;
  /** The first position that no variable has taken. */
  readonly free: number;
  readonly integrals: number;
  /** Definitions as written out under these bindings. */
  readonly expanded: Map<Definition, Formula>;
  /** The definitions that are being written out, outermost first. */
  readonly open: readonly Definition[];
  readonly build: (node: Syntax, context: Context) => Formula;
}

/** The position of a variable of the scope or of integration. */
export function variableNamed(name: string, { bound, names }: Context): number | undefined {
  const index = bound.get(name) ?? names.variables.indexOf(name);
  return index < 0 ? undefined : index;
}

export const spaceVariables = ({ names }: Context): number[] =>
  names.variables.flatMap((name, index) => (name === "t" ? [] : [index]));
