import type { SampleTable } from "./read-samples";
import { rowError } from "./split-rows";

/** The table without rows that only repeat an earlier one. Two different rows for one point are refused. */
export function distinctSamples({ header, columns, rows }: SampleTable): SampleTable {
  const firstAt = new Map<number, number>();
  columns[0].forEach((point, index) => {
    const earlier = firstAt.get(point);
    if (earlier === undefined) firstAt.set(point, index);
    else if (columns.some((column) => column[earlier] !== column[index])) {
      const name = header?.[0] ?? "x";
      throw rowError(rows[index], `${name} = ${point} already has other values in row ${rows[earlier]}. Keep one row.`);
    }
  });
  const kept = [...firstAt.values()];
  return {
    header,
    columns: columns.map((column) => Float64Array.from(kept, (index) => column[index])),
    rows: kept.map((index) => rows[index]),
  };
}
