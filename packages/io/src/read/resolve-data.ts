import { BarycolError } from "@barycol/errors";
import type { Problem, Samples } from "@barycol/problem";
import { distinctSamples } from "./distinct-samples";
import { readSamples } from "./read-samples";

/** The values are in the column with the data's name, or the second of two. The variable is the first of the others. */
function samplesOf(name: string, bytes: Uint8Array | string): Samples {
  const table = readSamples(bytes);
  const named = table.header?.findIndex((heading) => heading.split(/[([]/)[0].trim() === name) ?? -1;
  if (named < 0 && table.columns.length > 2) {
    const cause = `It has ${table.columns.length} columns and none is headed "${name}".`;
    throw new BarycolError("INVALID_PROBLEM", `${cause} Head one so, or keep two columns.`);
  }
  const variable = named === 0 ? 1 : 0;
  const { columns } = distinctSamples(table, variable);
  return { x: [...columns[variable]], y: [...columns[named < 0 ? 1 : named]] };
}

/** The problem with each path under `data` replaced by the samples of the file that `read` returns for it. */
export function resolveData(problem: Problem, read: (path: string) => Uint8Array | string): Problem {
  if (typeof problem.data !== "object" || problem.data === null || Array.isArray(problem.data)) return problem;
  const entries = Object.entries(problem.data).map(([name, samples]): [string, Samples] => {
    if (typeof samples !== "string") return [name, samples];
    try {
      return [name, samplesOf(name, read(samples))];
    } catch (cause) {
      if (!(cause instanceof BarycolError)) throw cause;
      const message = `The data "${name}" in ${samples} cannot be used. ${cause.message}`;
      throw new BarycolError(cause.code, message, { place: { path: ["data", name] }, cause });
    }
  });
  return { ...problem, data: Object.fromEntries(entries) };
}
