import { BarycolError } from "@barycol/errors";
import type { Family } from "./family";
import type { MethodEntry } from "./method";
import type { Solver } from "./solver";

export interface Plugin {
  readonly name: string;
  /** Plugins that are registered first, unless they already are. */
  readonly requires?: readonly Plugin[];
  readonly solvers?: readonly Solver[];
  readonly methods?: readonly MethodEntry[];
  readonly families?: readonly Family[];
}

/** The type of each key; a question mark makes it optional, and brackets make it a list. */
interface Shape {
  readonly [key: string]: string | readonly [Shape];
}

const PLUGIN: Shape = {
  name: "string",
  "requires?": "list",
  "solvers?": [{ name: "string", summary: "string", accepts: "function", solve: "function" }],
  "methods?": [{ key: "string", name: "string", summary: "string", purpose: "string", implementation: "value" }],
  "families?": [
    {
      name: "string",
      title: "string",
      summary: "string",
      defaults: "object",
      "parameters?": "object",
      "derive?": "function",
      "check?": "function",
      "diagnostics?": "object",
      "examples?": [
        { name: "string", title: "string", problem: "object", "accuracy?": "number", "refusal?": "string" },
      ],
      "figures?": "function",
      "sources?": "list",
      "errata?": "list",
    },
  ],
};

function typeOf(value: unknown): string {
  if (value === undefined || value === null || value === "") return "nothing";
  return Array.isArray(value) ? "list" : typeof value;
}

function refuse(message: string): never {
  throw new BarycolError("INVALID_PLUGIN", message);
}

function assertShape(value: unknown, shape: Shape, path: string): void {
  if (typeOf(value) !== "object") refuse(`${path} must be an object, but is ${typeOf(value)}.`);
  const entries = new Map(Object.entries(value as object));
  const keys = Object.keys(shape).map((key) => key.replace("?", ""));
  const stray = [...entries.keys()].find((key) => !keys.includes(key));
  if (stray !== undefined) refuse(`${path} has the unknown key "${stray}". Its keys are: ${keys.join(", ")}.`);

  Object.entries(shape).forEach(([marked, expected], position) => {
    const place = `${path}.${keys[position]}`;
    const entry: unknown = entries.get(keys[position]);
    if (entry === undefined && marked.endsWith("?")) return;
    const wanted = typeof expected === "string" ? expected : "list";
    const found = typeOf(entry);
    if (wanted === "value" ? found === "nothing" : found !== wanted) {
      refuse(`${place} must be ${wanted === "object" ? "an" : "a"} ${wanted}, but is ${found}.`);
    }
    if (typeof expected === "string") return;
    for (const [index, item] of (entry as unknown[]).entries()) assertShape(item, expected[0], `${place}[${index}]`);
  });
}

/** Plugins come from untyped modules too, so their shape is checked when they are registered. */
export function assertPlugin(plugin: Plugin): void {
  const label = typeof plugin?.name === "string" && plugin.name ? `plugin "${plugin.name}"` : "plugin";
  assertShape(plugin, PLUGIN, label);
  for (const { name, diagnostics = {} } of plugin.families ?? []) {
    const faulty = Object.keys(diagnostics).find((key) => typeof diagnostics[key] !== "function");
    if (faulty !== undefined)
      refuse(`${label}: the diagnostic "${faulty}" of the family "${name}" must be a function.`);
  }
}
