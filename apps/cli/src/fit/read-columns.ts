import { BarycolError, type Warning } from "@barycol/errors";
import { distinctSamples, type NamedValues, readSamples, type SampleOptions } from "@barycol/io";
import { refuse } from "../input/arguments";
import { readFile } from "../input/read-file";
import { columnNames } from "./column-names";

export interface Columns {
  /** The variable comes first. */
  readonly samples: readonly NamedValues[];
  readonly warnings: readonly Warning[];
}

/** The named columns of a file. The variable is the one that the points name, and otherwise the first. */
export function readColumns(path: string, named: readonly string[], options: SampleOptions): Columns {
  const table = readSamples(readFile(path, "samples"), options);
  const names = columnNames(table);
  const [variable = names[0], other] = new Set(named);
  if (other !== undefined) refuse(`--at names both ${variable} and ${other}, but samples have one variable.`);
  const position = names.indexOf(variable);
  if (position < 0) {
    throw new BarycolError("UNKNOWN_NAME", `The file has no column "${variable}". It has: ${names.join(", ")}.`);
  }
  const all = distinctSamples(table, position).columns.map((values, k) => ({ name: names[k], values }));
  if (all[0].values.length < 2) refuse("The file has one sample. Give two or more.");
  return {
    samples: [all[position], ...all.toSpliced(position, 1)],
    warnings: table.skipped.map((heading) => ({
      code: "COLUMN_SKIPPED",
      message: `The column "${heading}" holds no numbers, and was passed over.`,
    })),
  };
}
