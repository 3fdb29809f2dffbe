import { type FreeName, freeNames, type Scope } from "@barycol/expression";

const distinct = (list: readonly FreeName[]): string[] => [...new Set(list.map(({ name }) => name))];

/**
 * Every name that is differentiated, in the order of the equations that introduce them. If that is not one for each
 * equation, the conditions tell unknowns from slips, such as `uu_x`, and from unknowns that are never differentiated.
 */
export function inferUnknowns(equations: readonly string[], conditions: readonly string[], scope: Scope): string[] {
  const byEquation = freeNames(equations, scope);
  const leading = new Set<string>();
  for (const list of byEquation) {
    const first = list.find(({ name, differentiated }) => differentiated && !leading.has(name));
    if (first) leading.add(first.name);
  }
  const all = byEquation.flat();
  const differentiated = [...new Set([...leading, ...distinct(all.filter((each) => each.differentiated))])];
  if (differentiated.length === equations.length) return differentiated;
  const constrained = new Set(distinct(freeNames(conditions, scope).flat()));
  const free = [...new Set([...differentiated, ...distinct(all)])];
  const likely = free.filter((name) => differentiated.includes(name) || name === "u" || constrained.has(name));
  const candidates = [free, likely, free.filter((name) => constrained.has(name))];
  const matching = candidates.find((names) => names.length === equations.length);
  return (
    matching ?? (differentiated.length > 0 ? differentiated : likely.length > 0 || free.length === 0 ? likely : ["u"])
  );
}
