import { readProblem, writeProblem } from "@barycol/io";
import { type Example, registry } from "barycol";
import type { Shelf } from "../protocol";

const FILES = import.meta.glob<string>("../../../../examples/*.yaml", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The keys that say most come first. */
const LEADING_KEYS = [
  "title",
  "family",
  "domain",
  "region",
  "periodic",
  "equation",
  "equations",
  "conditions",
  "parameters",
];

/** An example with its family written out, so that the equation is there to be edited. */
function textOf({ title, problem }: Example): string {
  const whole = new Map(Object.entries({ title, ...registry.resolve(problem) }));
  const keys = new Set([...LEADING_KEYS, ...whole.keys()]);
  return writeProblem(
    Object.fromEntries([...keys].flatMap((key) => (whole.get(key) === undefined ? [] : [[key, whole.get(key)]]))),
  );
}

/** The example files that need no other file, and then every family of the registry. */
export function catalogue(): Shelf[] {
  const typed = Object.entries(FILES).flatMap(([path, text]) => {
    const { title, data } = readProblem(text).problem;
    const name = path.replace(/^.*\/|\.yaml$/g, "");
    return data ? [] : [{ name, title: title ?? name, text }];
  });
  return [
    { title: "Typed equations", summary: "Any equation can be typed. It needs no family.", entries: typed },
    ...registry.families.map(({ title, summary, examples = [] }) => ({
      title,
      summary,
      entries: examples.map((example) => ({ name: example.name, title: example.title, text: textOf(example) })),
    })),
  ];
}
