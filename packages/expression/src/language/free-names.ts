import { CONSTANTS, FUNCTIONS } from "./functions";
import { formulaLimits } from "./limits";
import { collectNames, type Scope } from "./scope";
import { splitDerivative } from "./subscript";
import { tokenize } from "./tokenize";

/** A name that the scope does not declare. */
export interface FreeName {
  readonly name: string;
  readonly differentiated: boolean;
}

/** For each text, its undeclared names in order of appearance, followed by those of the definitions that it is first to use. */
export function freeNames(texts: readonly string[], scope: Scope): FreeName[][] {
  const { meanings, variables, isDeclared } = collectNames(scope);
  const seen = new Set<string>();
  return texts.map((first) => {
    const found: FreeName[] = [];
    const queue: { text: string; arguments?: readonly string[] }[] = [{ text: first }];
    for (const { text, arguments: own } of queue) {
      const tokens = text.length > formulaLimits.formulaLength ? [] : tokenize(text, isDeclared);
      const at = (j: number): string => tokens[j]?.text ?? "";
      const dummies = new Set(own);
      if (text.includes("int"))
        for (const [j, token] of tokens.entries()) if (at(j - 1) === "," && at(j + 1) === ",") dummies.add(token.text);
      for (const [j, { kind, text: word }] of tokens.entries()) {
        if (
          kind !== "name" ||
          dummies.has(word) ||
          word === "and" ||
          word === "or" ||
          (FUNCTIONS.has(word) && !meanings.has(word) && at(j + 1) === "(")
        )
          continue;
        if ((word[0] === "_" && /[)\]}]/.test(at(j - 1))) || (word.startsWith("D_") && at(j + 1) === "^")) continue;
        const derivative = meanings.has(word) ? undefined : splitDerivative(word, variables);
        const name = derivative?.base ?? word;
        const meaning = meanings.get(name);
        if (meaning?.kind === "definition" && !seen.has(name)) queue.push(meaning);
        if (meaning) seen.add(name);
        const operand =
          at(j - 1) === "(" && ["diff", "lap", "caputo"].includes(at(j - 2)) && [",", ")"].includes(at(j + 1));
        const differentiated =
          Boolean(derivative) || operand || tokens[j + 1]?.kind === "prime" || at(j - 1) === "Δ" || at(j - 2) === "∇";
        if (!meaning && (differentiated || !(CONSTANTS.has(name) || FUNCTIONS.has(name))))
          found.push({ name, differentiated });
      }
    }
    return found;
  });
}
