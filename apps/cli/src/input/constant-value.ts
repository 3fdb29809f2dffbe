import { BarycolError } from "@barycol/errors";
import { evaluate, parseFormula } from "@barycol/expression";

/** The value of a real formula without names, or NaN if the text is no such formula. */
export function constantValue(text: string): number {
  try {
    return evaluate(parseFormula(text));
  } catch (error) {
    if (error instanceof BarycolError) return Number.NaN;
    throw error;
  }
}
