import { equallySpaced } from "@barycol/io";
import type { Point, Solution } from "barycol";
import type { Scrubber, Selection } from "../protocol";

const INSTANTS = 101;
const PLANES = 41;

/** Time is scrubbed where there is space to draw, and a third space variable is sliced. */
export function scrubbersOf({ problem, eigenvalues }: Solution): Scrubber[] {
  const time = problem.variables.find(({ name }) => name === "t");
  const [first, , third] = problem.variables.filter((variable) => variable !== time);
  const scrubbers: Scrubber[] = [];
  if (eigenvalues.length > 0)
    scrubbers.push({ kind: "mode", name: "mode", values: eigenvalues.map((_, k) => k + 1), start: 0 });
  if (time && first) {
    const values = problem.times ?? [...equallySpaced(time.from, time.to, INSTANTS)];
    scrubbers.push({ kind: "time", name: time.name, values, start: Math.floor(values.length / 2) });
  }
  // The middle plane is often a node, so the slice starts beside it.
  if (third)
    scrubbers.push({
      kind: "plane",
      name: third.name,
      values: [...equallySpaced(third.from, third.to, PLANES)],
      start: 16,
    });
  return scrubbers;
}

/** The variables that the scrubbers hold fixed. */
export function sliceOf(scrubbers: readonly Scrubber[], chosen: Selection["chosen"]): Point {
  const fixing = scrubbers.filter(({ kind }) => kind !== "mode");
  return Object.fromEntries(fixing.map(({ kind, name, values, start }) => [name, chosen[kind] ?? values[start]]));
}
