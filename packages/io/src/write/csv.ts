import { gridColumns } from "./grid-columns";
import { joinBytes } from "./join-bytes";
import type { Grid } from "./sample-solution";
import { csvLine } from "./table";

/** Rows are encoded a block at a time, since a whole file may be longer than a string can be. */
const BLOCK = 10_000;

/** One row for each point of the grid that lies in the domain, with every digit. */
export function writeCsv(grid: Grid): Uint8Array {
  const columns = gridColumns(grid);
  const { values: first } = grid.fields[0];
  const blocks = [joinBytes([csvLine(columns.map(({ name }) => name))])];
  for (let start = 0; start < first.length; start += BLOCK) {
    let text = "";
    for (let j = start; j < Math.min(start + BLOCK, first.length); j++) {
      if (!Number.isNaN(first[j])) text += csvLine(columns.map(({ values }) => values[j]));
    }
    blocks.push(joinBytes([text]));
  }
  return joinBytes(blocks);
}
