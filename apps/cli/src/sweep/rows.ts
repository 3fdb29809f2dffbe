import type { Cell } from "@barycol/io";
import { describeFailure } from "../output/failure";
import type { Measure } from "./measures";
import { type Plan, valuesOfRun } from "./plan";

/** The outcome of one run. It holds no timing, so that every way of running a sweep gives the same table. */
export interface Row {
  readonly run: number;
  /** That of the solution, or the code of the failure. */
  readonly status: string;
  /** Empty for a run that failed. */
  readonly numbers: readonly (number | null)[];
  readonly message: string;
}

export function failedRow(run: number, error: unknown): Row {
  const { code, message } = describeFailure(error);
  return { run, status: code, numbers: [], message };
}

export interface RowLayout {
  readonly header: readonly string[];
  readonly cells: (row: Row) => Cell[];
}

export function layOutRows({ variations }: Plan, measures: readonly Measure[]): RowLayout {
  const measured = measures.flatMap(({ names }) => names);
  return {
    header: [...variations.map(({ name }) => name), "status", ...measured, "message"],
    cells: ({ run, status, numbers, message }) => [
      ...valuesOfRun(variations, run),
      status,
      ...measured.map((_, k) => numbers[k] ?? null),
      message,
    ],
  };
}
