import { evaluate, type Formula, variablesOf, visit } from "@barycol/expression";
import { type Channels, depthOf } from "../mesh/channel";
import { isData } from "./exact-differences";

/** The powers of the distance from an edge that fractional orders and data, such as sqrt(t), bring into a solution. */
export function singularExponents(formulas: readonly Formula[], channels: Channels, t: number, edge: number): number[] {
  const exponents = channels.list.map((_, channel) => depthOf(channels, channel));
  visit(formulas, (node) => {
    if (node.kind !== "operation" || (node.name !== "^" && node.name !== "sqrt")) return;
    const [base, exponent] = node.operands;
    const value = node.name === "sqrt" ? 0.5 : exponent.kind === "constant" ? exponent.value : 0;
    const free = variablesOf(base);
    if (Number.isInteger(value) || !isData(base) || free.length !== 1 || free[0] < t) return;
    if (Math.abs(evaluate(base, new Array<number>(free[0] + 1).fill(edge))) < 1e-14)
      exponents.push(value > 0 ? value : value + 1);
  });
  return exponents.filter((exponent) => !Number.isInteger(exponent));
}
