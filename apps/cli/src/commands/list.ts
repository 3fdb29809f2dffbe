import { plainText, writeProblem } from "@barycol/io";
import type { Family, Registry } from "@barycol/registry";
import { loadRegistry } from "../input/load-registry";
import { print, printJson, printPairs } from "../output/print";

interface Options {
  readonly plugin?: readonly string[];
  readonly json?: boolean;
}

type Pair = [string, string];

function printSection(heading: string, pairs: readonly Pair[]): void {
  if (pairs.length === 0) return;
  print(`${heading}\n`);
  printPairs(pairs, "  ");
  print("\n");
}

const titled = (items: readonly { name: string; title: string }[] = []): Pair[] =>
  items.map(({ name, title }) => [name, title]);

/** A name that serves several purposes is shown once, as it was first described. */
function methodPairs({ methods }: Registry): Pair[] {
  const pairs = methods.map(({ key, name, summary }): Pair => [`${key}=${name}`, summary]);
  const distinct = pairs.filter(([choice], k) => pairs.findIndex(([other]) => other === choice) === k);
  return distinct.toSorted(([a], [b]) => a.split("=")[0].localeCompare(b.split("=")[0]));
}

function printFamily(family: Family): void {
  const { defaults, parameters: notes = {} } = family;
  const lines = (texts: readonly string[] = []): Pair[] => texts.map((text) => [text, ""]);
  const values = Object.entries({ ...defaults.parameters, ...defaults.definitions });
  const summaries = new Map(Object.entries(notes).map(([name, { summary }]) => [name, summary]));
  print(`${plainText(family.title)}\n${plainText(family.summary)}\n\n`);
  printSection("Equations", lines(defaults.equation ? [defaults.equation] : defaults.equations));
  printSection("Conditions", lines(defaults.conditions));
  printSection(
    "Domain",
    Object.entries(defaults.domain ?? {}).map(([name, bounds]) => [name, `[${bounds.join(", ")}]`]),
  );
  printSection(
    "Parameters",
    values.map(([name, value]) => [`${name} = ${value}`, summaries.get(name) ?? ""]),
  );
  printSection("Diagnostics", lines(Object.keys(family.diagnostics ?? {})));
  printSection("Examples", titled(family.examples));
  printSection("Sources", lines(family.sources));
  printSection("Errata", lines(family.errata));
}

function listNamed(registry: Registry, name: string, asJson = false): void {
  if (name.includes("/") || registry.examples.some((example) => example.name === name)) {
    const example = registry.example(name);
    if (asJson) printJson(example);
    else print(writeProblem(registry.resolve({ title: example.title, ...example.problem })));
  } else {
    const family = registry.family(name);
    if (asJson) printJson({ ...family, diagnostics: Object.keys(family.diagnostics ?? {}) });
    else printFamily(family);
  }
}

export async function listCommand(name: string | undefined, { plugin, json }: Options): Promise<void> {
  const registry = await loadRegistry(plugin);
  const { families, examples, methods } = registry;
  const sections = [
    {
      heading: "Families",
      pairs: titled(families),
      items: families.map(({ name, title, summary }) => ({ name, title, summary })),
    },
    { heading: "Examples", pairs: titled(examples), items: examples.map(({ name, title }) => ({ name, title })) },
    {
      heading: "Methods",
      pairs: methodPairs(registry),
      items: methods.map(({ implementation: _, ...entry }) => entry),
    },
  ].filter(({ heading }) => name === undefined || name === heading.toLowerCase());
  if (name !== undefined && sections.length === 0) listNamed(registry, name, json);
  else if (json) printJson(Object.fromEntries(sections.map(({ heading, items }) => [heading.toLowerCase(), items])));
  else for (const { heading, pairs } of sections) printSection(heading, pairs);
}
