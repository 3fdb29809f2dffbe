import { evaluate, type Formula, holdsUnknown, splitComplex, visit } from "@barycol/expression";
import type { Condition, DomainVariable, Equation } from "../checked-problem";
import { slack } from "./variables";

/** Whether each unknown is taken no later than now, judged at the ends and the middle of every integral. */
function looksBack(f: Formula, point: readonly number[], time: number, now: number): boolean {
  const value = (g: Formula): number => evaluate(splitComplex(g).re, point, () => NaN);
  let back = true;
  visit(f, (node) => {
    if (node.kind === "unknown" && node.at?.[time]) back &&= value(node.at[time]) <= now;
    if (node.kind !== "integral") return back;
    if (!holdsUnknown(node.integrand)) return false;
    const [from, to] = [value(node.from), value(node.to)];
    back &&= [from, (from + to) / 2, to].every((s) =>
      looksBack(node.integrand, Object.assign([...point], { [node.variable]: s }), time, now),
    );
    return false;
  });
  return back;
}

/** The position of `t` if all its conditions sit at its start and nothing reaches into its future. */
export function marchedVariable(
  variables: readonly DomainVariable[],
  equations: readonly Equation[],
  conditions: readonly Condition[],
): number | undefined {
  const time = variables.length - 1;
  if (variables[time].name !== "t" || variables[time].periodic) return undefined;
  if (conditions.some(({ location }) => location.kind === "side" && location.variable === time && location.end === 1))
    return undefined;
  const causal = [0, 0.37, 1].every((fraction) => {
    const point = variables.map(({ from, to }) => from + fraction * (to - from));
    return [...equations, ...conditions].every(({ residual }) =>
      looksBack(residual, point, time, point[time] + slack(variables[time])),
    );
  });
  return causal ? time : undefined;
}
