import type { SampleTable } from "./read-samples";
import { rowError } from "./split-rows";

/**
 * The table as functions of the column at `variable`, without rows that only repeat an earlier one. Two different rows
 * for one point are refused.
 */
export function distinctSamples(table: SampleTable, variable = 0): SampleTable {
  const { header, columns, rows } = table;
  const firstAt = new Map<number, number>();
  columns[variable].forEach((point, index) => {
    const earlier = firstAt.get(point);
    if (earlier === undefined) firstAt.set(point, index);
    else if (columns.some((column) => column[earlier] !== column[index])) {
      const place = `${header?.[variable] ?? "x"} = ${point}`;
      throw rowError(rows[index], `${place} already has other values in row ${rows[earlier]}. Keep one row.`);
    }
  });
  const kept = [...firstAt.values()];
  return {
    ...table,
    columns: columns.map((column) => Float64Array.from(kept, (index) => column[index])),
    rows: kept.map((index) => rows[index]),
  };
}
