import { BarycolError } from "@barycol/errors";
import type { Problem, Samples } from "@barycol/problem";
import { distinctSamples } from "./distinct-samples";
import { readSamples } from "./read-samples";

function samplesOf(name: string, bytes: Uint8Array | string): Samples {
  const { header, columns } = distinctSamples(readSamples(bytes));
  const column = columns.length === 2 ? 1 : (header?.indexOf(name, 1) ?? -1);
  if (column > 0) return { x: [...columns[0]], y: [...columns[column]] };
  const message = `It has ${columns.length} columns and none is headed "${name}". Head one so, or keep two columns.`;
  throw new BarycolError("INVALID_PROBLEM", message);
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
