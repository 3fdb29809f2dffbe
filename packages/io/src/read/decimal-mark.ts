import { cellNumber, type DecimalMark } from "./cell-number";
import { type Row, rowError } from "./split-rows";

interface Sighting {
  readonly row: number;
  readonly cell: string;
}

/** The decimal mark of a file, from cells that are numbers with one mark only. `1,234` alone does not tell. */
export function findDecimalMark(rows: readonly Row[], delimiter: string): DecimalMark {
  let point: Sighting | undefined;
  let comma: Sighting | undefined;
  const doubtful: Sighting[] = [];
  for (const { number: row, cells } of rows) {
    for (const cell of cells) {
      if (point && !cell.includes(",")) continue;
      const [withPoint, withComma] = [cellNumber(cell, "."), cellNumber(cell, ",")];
      if (Object.is(withPoint, withComma)) continue;
      if (Number.isNaN(withComma)) point ??= { row, cell };
      else if (Number.isNaN(withPoint)) comma ??= { row, cell };
      else doubtful.push({ row, cell });
    }
  }
  if (point && comma) {
    const other = `"${point.cell}" in row ${point.row} has a decimal point`;
    throw rowError(comma.row, `"${comma.cell}" has a decimal comma, but ${other}. Use one of the two throughout.`);
  }
  if (point || comma) return comma ? "," : ".";

  // Semicolons are what spreadsheets write where the comma is the decimal mark.
  const usual = delimiter === ";" ? "," : ".";
  const odd = doubtful.find(({ cell }) => !cell.includes(usual));
  if (!odd) return usual;
  const readings = `${cellNumber(odd.cell, ".")} or ${cellNumber(odd.cell, ",")}`;
  throw rowError(
    odd.row,
    `"${odd.cell}" may mean ${readings}. Remove the thousands separators, add a decimal place, or give --decimal.`,
  );
}
