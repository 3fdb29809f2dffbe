import { typeset } from "@barycol/expression";
import { statementOf } from "./check/conditions";
import { equationTexts } from "./check/equations";
import type { CheckedProblem } from "./checked-problem";

/** LaTeX for each equation and condition, as it was typed and understood. */
export function typesetProblem({ source, variables, quantities, scalars, eigenvalue }: CheckedProblem): {
  equations: string[];
  conditions: string[];
} {
  // Only the sort of each name matters here, so tables can stand among the definitions.
  const named = (table: object | undefined): [string, number][] => Object.keys(table ?? {}).map((name) => [name, 0]);
  const scope = {
    variables: variables.map(({ name }) => name),
    unknowns: quantities.map(({ name }) => name),
    scalars: [...scalars, ...(eigenvalue ? [eigenvalue] : [])].map(({ name }) => name),
    parameters: new Map(named(source.parameters)),
    definitions: new Map([...named(source.definitions), ...named(source.data)]),
  };
  const typesetCondition = (text: string): string => {
    const statement = statementOf(text);
    const [word, ...rest] = text.slice(statement.length).trim().split(/\s+/);
    const where = rest.join(" ");
    if (!word) return typeset(text, scope);
    const place = where.includes("=")
      ? typeset(where.replace(/,(?=[^=(),]{1,40}=)/g, " and ").replaceAll("=", "=="), scope)
      : `\\text{${where.replace("∂Ω", "boundary")}}`;
    return `${typeset(statement, scope)} \\quad \\text{${word} } ${place}`;
  };
  return {
    equations: equationTexts(source).map((text) => typeset(text, scope)),
    conditions: (source.conditions ?? []).map(typesetCondition),
  };
}
