import { BarycolError, type Place } from "@barycol/errors";
import { type Method, nearestName } from "@barycol/problem";
import type { MethodEntry } from "./method";

/** The item of that name, or an error that suggests the nearest. */
export function lookUp<Item extends { readonly name: string }>(
  items: readonly Item[],
  name: string,
  what: string,
  place?: Place,
): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  const names = [...new Set(items.map((candidate) => candidate.name))];
  const nearest = nearestName(name, names);
  const known = names.length > 0 ? `The choices are: ${names.join(", ")}.` : "No plugin has registered any.";
  const cure = nearest ? `Did you mean "${nearest}"?` : known;
  throw new BarycolError("UNKNOWN_NAME", `There is no ${what} "${name}". ${cure}`, { place });
}

/** Refuses a misspelt method even where the solver would never have looked at it. */
export function checkMethodNames(method: Method, entries: readonly MethodEntry[]): void {
  for (const [key, choice] of Object.entries(method)) {
    const ofKey = entries.filter((entry) => entry.key === key);
    if (ofKey.length === 0 || choice === undefined) continue;
    for (const name of typeof choice === "object" ? Object.values(choice) : [choice]) {
      lookUp(ofKey, String(name), `choice of "${key}" named`, { path: ["method", key] });
    }
  }
}
