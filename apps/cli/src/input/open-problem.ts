import { existsSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { BarycolError, type Place } from "@barycol/errors";
import { decodeText, readProblem, resolveData } from "@barycol/io";
import type { Problem } from "@barycol/problem";
import type { Registry } from "@barycol/registry";
import type { Solution } from "@barycol/solution";
import { FileError } from "../output/failure";
import { refuse } from "./arguments";
import { loadRegistry } from "./load-registry";
import { type ProblemOptions, withOverrides } from "./overrides";
import { readFile } from "./read-file";

export interface OpenProblem {
  readonly registry: Registry;
  /** With the options laid over it and its data files read. */
  readonly problem: Problem;
  /** The solution in the file, unless an option changes its problem. */
  readonly saved?: Solution;
}

const CHANGES = [
  "equation",
  "condition",
  "domain",
  "periodic",
  "exact",
  "set",
  "tolerance",
  "points",
  "method",
] as const;

function exampleProblem(registry: Registry, name: string): Problem {
  const family = registry.families.find((candidate) => candidate.name === name);
  if (family) return { title: family.title, family: name };
  if (extname(name).match(/^\.[a-z]+$/i)) refuse(`Cannot read ${name}: there is no such file.`);
  const { title, problem } = registry.example(name);
  return { title, ...problem };
}

function isFile(registry: Registry, input: string): boolean {
  if (!existsSync(input)) return input === "-";
  return !(statSync(input).isDirectory() && registry.families.some(({ name }) => name === input));
}

/**
 * Runs `work` on the problem that the arguments name. A fault that lies in the problem's file gains its line there.
 */
export async function withProblem(
  input: string | undefined,
  options: ProblemOptions,
  work: (open: OpenProblem) => Promise<void>,
): Promise<void> {
  const registry = await loadRegistry(options.plugin);
  if (input === undefined && !options.equation) {
    refuse(
      'There is no problem to solve. Name a file or an example (see "barycol list"), or give an equation with -e.',
    );
  }
  if (input === undefined || !isFile(registry, input)) {
    const base = input === undefined ? {} : exampleProblem(registry, input);
    return work({ registry, problem: withOverrides(registry, base, options) });
  }

  const bytes = readFile(input, input === "-" || /\.json$/i.test(input) ? "solution" : "problem");
  let locate = (place: Place): Place => place;
  try {
    if (/^\s*\{[\s\S]*"formatVersion"/.test(decodeText(bytes.subarray(0, 400)))) {
      const saved = registry.loadSolution(decodeText(bytes));
      const problem = withOverrides(registry, saved.problem.source, options);
      return await work({ registry, problem, saved: CHANGES.some((key) => options[key]) ? undefined : saved });
    }
    const file = readProblem(bytes);
    locate = (place) => (place.text === undefined || file.text.includes(place.text) ? file.locate(place) : place);
    const base = resolveData(file.problem, (path) => readFile(resolve(dirname(input), path), "samples"));
    await work({ registry, problem: withOverrides(registry, base, options) });
  } catch (error) {
    throw error instanceof BarycolError && error.place ? new FileError(error, input, locate(error.place)) : error;
  }
}
