import { BarycolError } from "@barycol/errors";
import type { Amount, Problem } from "@barycol/problem";
import type { Registry, SolveOptions } from "@barycol/registry";
import { numberOrText, readCount, readNumber, readPair, refuse, splitList } from "../input/arguments";
import { withChoice, withValue } from "../input/overrides";
import type { Probes } from "../input/probes";

export interface Variation {
  /** A parameter, `tolerance`, or a key of the method such as `method.points`. */
  readonly name: string;
  readonly values: readonly Amount[];
}

/** All that another thread or machine needs to do any run of a sweep. */
export interface Plan extends Probes, Pick<SolveOptions, "maxSeconds"> {
  readonly version: string;
  readonly problem: Problem;
  readonly variations: readonly Variation[];
  /** Absolute paths. */
  readonly plugins: readonly string[];
}

const MOST_RUNS = 1_000_000;

function checkRuns(count: number): void {
  if (count <= MOST_RUNS) return;
  throw new BarycolError("LIMIT", `The sweep has ${count} runs, and the limit is ${MOST_RUNS}. Split it into several.`);
}

function readRange(text: string): number[] {
  const parts = splitList(text, ":");
  const isLog = parts[3] === "log";
  if (parts.length !== (isLog ? 4 : 3))
    refuse(`--vary has the range "${text}". Write from:to:count or from:to:count:log.`);
  const [from, to] = parts.slice(0, 2).map((part) => readNumber("--vary", part));
  const count = readCount("--vary", parts[2]);
  checkRuns(count);
  if (isLog && !(to / from > 0 && from !== 0))
    refuse(`The ends of the logarithmic range "${text}" must have one sign.`);
  return Array.from({ length: count }, (_, k) => {
    const part = k / Math.max(count - 1, 1);
    const value = isLog ? from * (to / from) ** part : from * (1 - part) + to * part;
    // Rounding to 15 digits gives 0.3 in place of 0.30000000000000004.
    return k === 0 ? from : part === 1 ? to : Number(value.toPrecision(15));
  });
}

export function runCount(variations: readonly Variation[]): number {
  return variations.reduce((count, { values }) => count * values.length, 1);
}

export function readVariations(texts: readonly string[] = []): Variation[] {
  if (texts.length === 0) refuse("A sweep needs values to run through. Add --vary name=from:to:count or name=a,b,c.");
  const variations = texts.map((text) => {
    const [name, list] = readPair("--vary", text);
    const values = splitList(list).flatMap<Amount>((item) =>
      item.includes(":") ? readRange(item) : numberOrText(item),
    );
    if (values.includes("")) refuse(`--vary ${text} has an empty value. Remove the extra comma.`);
    return { name, values };
  });
  const twice = variations.find(({ name }, k) => variations.findIndex((other) => other.name === name) < k);
  if (twice) refuse(`--vary has ${twice.name} twice. Join its values with a comma.`);
  checkRuns(runCount(variations));
  return variations;
}

/** The values of one run. The last variation runs fastest. */
export function valuesOfRun(variations: readonly Variation[], run: number): Amount[] {
  return variations.map(({ values }, k) => values[Math.floor(run / runCount(variations.slice(k + 1))) % values.length]);
}

function withVaried(registry: Registry, problem: Problem, name: string, value: Amount): Problem {
  if (name === "tolerance") return { ...problem, tolerance: Number(value) };
  if (!name.startsWith("method.")) return withValue(registry, problem, name, value);
  return { ...problem, method: withChoice(problem.method, name.slice("method.".length), value) };
}

export function problemOfRun(registry: Registry, { problem, variations }: Plan, run: number): Problem {
  const values = valuesOfRun(variations, run);
  return variations.reduce((changed, { name }, k) => withVaried(registry, changed, name, values[k]), problem);
}
