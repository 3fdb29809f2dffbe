import { BarycolError, type Warning } from "@barycol/errors";
import type { Table } from "@barycol/expression";
import { fitSamples } from "@barycol/interpolation";
import type { Samples } from "../problem";
import { landmarksOf } from "./landmarks";
import { refuse } from "./refuse";

interface FittedTable extends Table {
  readonly warnings: readonly Warning[];
}

function readTable(name: string, samples: Samples): FittedTable {
  const place = { path: ["data", name] };
  if (typeof samples === "string") {
    return refuse(
      `The samples of ${name} are in a file, which only the command line reads. Pass them inline, as rows of [x, value].`,
      place,
    );
  }
  const named = <Result>(run: () => Result): Result => {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof BarycolError)) throw error;
      return refuse(
        `In the samples of ${name}: ${error.message}`,
        place,
        error.code === "INVALID_ARGUMENT" ? "INVALID_PROBLEM" : error.code,
      );
    }
  };
  const { x, y } = "x" in samples ? samples : { x: samples.map((row) => row[0]), y: samples.map((row) => row[1]) };
  const fit = named(() => fitSamples(x, y));
  return {
    name,
    landmarks: landmarksOf(fit.nodes, fit.values),
    warnings: fit.warnings.map(({ code, message }) => ({ code, message: `In the samples of ${name}: ${message}` })),
    evaluate: (at, order) =>
      Number.isNaN(at) ? NaN : named(() => (order === 0 ? fit.value(at) : fit.derivative(at, order))),
  };
}

export function readTables(data: Readonly<Record<string, Samples>> = {}): Map<string, FittedTable> {
  return new Map(Object.entries(data).map(([name, samples]) => [name, readTable(name, samples)]));
}
