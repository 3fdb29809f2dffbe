import { BarycolError } from "@barycol/errors";
import { evaluate, type Formula, integrate, parseFormula } from "@barycol/expression";
import type { Fit } from "@barycol/interpolation";

/** A formula in the fitted functions, as a function of the variable. `names` has the variable first. */
export function fittedFormula(text: string, names: readonly string[], fits: readonly Fit[]): (x: number) => number {
  const formula = parseFormula(text, { variables: names.slice(0, 1), unknowns: names.slice(1) });
  const valueAt = (part: Formula, point: readonly number[]): number =>
    evaluate(part, point, (leaf) => {
      if (leaf.kind === "unknown") {
        const x = leaf.at?.[0] ? valueAt(leaf.at[0], point) : point[0];
        return leaf.orders[0] === 0 ? fits[leaf.index].value(x) : fits[leaf.index].derivative(x, leaf.orders[0]);
      }
      if (leaf.kind !== "integral") {
        throw new BarycolError("UNSUPPORTED", `${text} takes a fractional derivative of samples, which fit cannot.`);
      }
      const integrand = (s: number): number =>
        valueAt(leaf.integrand, Object.assign([...point], { [leaf.variable]: s }));
      const [from, to] = [valueAt(leaf.from, point), valueAt(leaf.to, point)];
      const { integrand: inner } = leaf;
      const argument = inner.kind === "unknown" && inner.orders[0] === 0 ? inner.at?.[0] : undefined;
      // An interpolant integrates itself gap by gap, which no general rule matches on many samples.
      const isPlain = inner.kind === "unknown" && argument?.kind === "variable" && argument.index === leaf.variable;
      return isPlain ? fits[inner.index].integral(from, to) : integrate(integrand, from, to).value;
    });
  return (x) => {
    const value = valueAt(formula, [x]);
    if (Number.isFinite(value)) return value;
    throw new BarycolError(
      "NOT_FINITE",
      `${text} is not finite at ${names[0]} = ${x}. Choose another point or formula.`,
    );
  };
}
