import { BarycolError } from "@barycol/errors";
import { cellNumber, type DecimalMark, isNumeric } from "./cell-number";
import { findDecimalMark } from "./decimal-mark";
import { decodeText } from "./decode-text";
import { checkFileSize } from "./limits";
import { type Row, rowError, splitRows } from "./split-rows";

export interface SampleTable {
  /** The header's cells as typed, or undefined for a file without one. */
  readonly header?: readonly string[];
  /** Two or more, of equal length. */
  readonly columns: readonly Float64Array[];
  /** The row of the file that each sample came from. */
  readonly rows: readonly number[];
  /** The headings of columns that were passed over because they hold no number, such as remarks. */
  readonly skipped: readonly string[];
}

export interface SampleOptions {
  /** Settles a file in which `1,234` or `1.234` could be read both ways. */
  readonly decimal?: DecimalMark;
}

const MISSING = /^(?:n\/?a|nan|null|none|[-+]?inf(?:inity)?|[-–—?]+|#.*)$/i;
const NUMBER_START = /^[-+−]?[.,]?\d/;
const UNIT = /^(?:\(.*\)|\[.*\])$/;

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "");
const isData = (row: Row): boolean => !row.isComment && filled(row).length > 1 && filled(row).every(isNumeric);

/** A row of samples with a bad cell must not pass for a header or a title, which would drop it silently. */
function isDamagedData(row: Row): boolean {
  const cells = filled(row);
  if (row.isComment) return false;
  if (cells.length === 1) return isNumeric(cells[0]);
  return cells.some((cell) => NUMBER_START.test(cell)) || cells.every((cell) => MISSING.test(cell));
}

function firstSampleRow(rows: readonly Row[]): number {
  let first = rows.findIndex(isData);
  if (first < 0) first = rows.findIndex(isDamagedData);
  while (first > 0 && isDamagedData(rows[first - 1])) first--;
  if (first >= 0) return first;
  throw new BarycolError("SYNTAX", "The file has no row of numbers. Each row needs the variable and a value: 0.5,1.2");
}

/** The last row above the samples, other than one of units, unless it is a title. */
function findHeader(above: readonly Row[], width: number): Row | undefined {
  const rows = above.filter((row) => !filled(row).every((cell) => UNIT.test(cell)));
  const last = rows.findLast(({ isComment }) => !isComment) ?? rows.at(-1);
  if (!last || filled(last).length < 2) return undefined;
  return last.isComment && filled(last).length !== width ? undefined : last;
}

function readCell({ number, cells }: Row, column: number, mark: DecimalMark, header?: Row): number {
  const cell = cells[column] ?? "";
  const value = cellNumber(cell, mark);
  if (Number.isFinite(value)) return value;
  const where = header?.cells[column] ? `"${header.cells[column]}"` : `column ${column + 1}`;
  if (cell === "") throw rowError(number, `there is no value for ${where}. Fill it in, or remove the row.`);
  const cause = Number.isNaN(value) ? "is not a number" : "is too large";
  throw rowError(number, `"${cell.slice(0, 40)}" under ${where} ${cause}. Correct it, or remove the row.`);
}

/** Reads a table of numbers as people and spreadsheets save it. What is bad or ambiguous is refused by its row. */
export function readSamples(input: Uint8Array | string, { decimal }: SampleOptions = {}): SampleTable {
  checkFileSize(input.length, "samples");
  const { rows, delimiter } = splitRows(decodeText(input));
  const first = firstSampleRow(rows);
  const header = findHeader(rows.slice(0, first), filled(rows[first]).length);
  const headerText = header?.cells.join();
  const body = rows.slice(first).filter(({ cells, isComment }) => !isComment && cells.join() !== headerText);

  const positions = (header ?? body[0]).cells.flatMap((cell, column) => (cell === "" ? [] : [column]));
  // Data frames write their row numbers under an empty heading.
  const start = Number(body[0].cells[0]);
  const hasIndex = header?.cells[0] === "" && body.every(({ cells }, row) => Number(cells[0]) === start + row);
  const expected = new Set(hasIndex ? [0, ...positions] : positions);
  for (const { number, cells } of body) {
    const stray = cells.findIndex((cell, column) => cell !== "" && !expected.has(column));
    if (stray < 0) continue;
    const cure = delimiter === "," ? "With decimal commas, separate the columns by semicolons." : "Even out the rows.";
    const model = header ? "the header" : `row ${body[0].number}`;
    throw rowError(number, `"${cells[stray].slice(0, 40)}" is in column ${stray + 1}, which ${model} lacks. ${cure}`);
  }
  if (positions.length < 2) throw rowError(body[0].number, "there is one column. Give the variable, then a value.");

  const holdsNumbers = (column: number): boolean =>
    body.some(({ cells }) => NUMBER_START.test(cells[column] ?? "") || isNumeric(cells[column] ?? ""));
  const numeric = positions.filter(holdsNumbers);
  const kept = header && numeric.length > 1 ? numeric : positions;
  const mark = decimal ?? findDecimalMark(body, delimiter);
  const values = body.map((row) => kept.map((column) => readCell(row, column, mark, header)));
  return {
    header: header && kept.map((column) => header.cells[column]),
    columns: kept.map((_, column) => Float64Array.from(values, (row) => row[column])),
    rows: body.map(({ number }) => number),
    skipped: positions.filter((column) => !kept.includes(column)).map((column) => header?.cells[column] ?? ""),
  };
}
