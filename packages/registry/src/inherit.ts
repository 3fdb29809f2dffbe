import type { Problem } from "@barycol/problem";
import type { Family } from "./family";

/** The keys that give names a meaning. A name that the problem defines under one hides the family's under all. */
const NAMING_KEYS = ["parameters", "definitions", "data", "scalars"] as const;

function without<Value>(table: Readonly<Record<string, Value>>, names: readonly string[]): Record<string, Value> {
  return Object.fromEntries(Object.entries(table).filter(([name]) => !names.includes(name)));
}

/** The problem with its family's defaults filled in. */
export function inherit(family: Family, problem: Problem): Problem {
  const own = Object.fromEntries(Object.entries(problem).filter(([, value]) => value !== undefined));
  const replacesEquations = "equation" in own || "equations" in own;
  const defaults: Problem = without(
    { ...family.defaults },
    replacesEquations ? ["equation", "equations"] : [],
  ) as Problem;
  const merged: Record<string, unknown> = { ...defaults, ...own };

  const ownNames = NAMING_KEYS.flatMap((key) => Object.keys(problem[key] ?? {}));
  for (const key of NAMING_KEYS) {
    const inherited = defaults[key];
    if (inherited) merged[key] = { ...without<unknown>(inherited, ownNames), ...problem[key] };
  }
  if (problem.region && !problem.domain && defaults.domain) {
    const others = without(defaults.domain, ["x", "y"]);
    merged.domain = Object.keys(others).length > 0 ? others : undefined;
  }
  return family.derive ? family.derive(merged) : merged;
}
