import { BarycolError } from "@barycol/errors";
import { constant, dependsOn, type Formula, splitComplex } from "@barycol/expression";
import type { CheckedProblem, Quantity } from "@barycol/problem";
import type { Result } from "../result";

/** A user's formula as real formulas in the field's real unknowns. */
export interface Parts {
  readonly text: string;
  readonly re: Formula;
  readonly im?: Formula;
  /** Whether it needs a value for each variable. */
  readonly needs: readonly boolean[];
}

/** A mode holds two real unknowns for each of the user's. */
export function quantitiesOf({ quantities, eigenvalue }: CheckedProblem): readonly Quantity[] {
  return eigenvalue ? quantities.map(({ name }, k) => ({ name, re: 2 * k, im: 2 * k + 1 })) : quantities;
}

export function readParts(problem: CheckedProblem, { scalars = {}, modes }: Result, text: string): Parts {
  if (typeof text !== "string") {
    throw new BarycolError("INVALID_ARGUMENT", `The formula is ${String(text)}. Give it as text, such as "u_x".`);
  }
  const quantities = quantitiesOf(problem);
  const formula = problem.read(text);
  const { re, im } = splitComplex(formula, (leaf) => {
    if (leaf.kind === "unknown") {
      const quantity = quantities[leaf.index];
      return {
        re: { ...leaf, index: quantity.re },
        im: quantity.im === undefined ? constant(0) : { ...leaf, index: quantity.im },
      };
    }
    if (leaf.name === problem.eigenvalue?.name && modes)
      return { re: constant(modes[0].value.re), im: constant(modes[0].value.im) };
    if (Object.hasOwn(scalars, leaf.name)) return { re: leaf, im: constant(0) };
    throw new BarycolError(
      "UNSUPPORTED",
      `${text} needs the outward normal, which only conditions have. Use u_x and u_y.`,
    );
  });
  const needs = problem.variables.map((_, k) =>
    dependsOn(formula, (node) =>
      node.kind === "unknown" ? !node.at?.[k] : node.kind === "variable" && node.index === k,
    ),
  );
  return { text, re, im: im.kind === "constant" && im.value === 0 ? undefined : im, needs };
}
