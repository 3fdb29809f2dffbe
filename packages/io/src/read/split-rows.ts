import { BarycolError } from "@barycol/errors";
import Papa from "papaparse";
import { isNumeric } from "./cell-number";

export interface Row {
  /** Counted from 1, blank rows included, as a spreadsheet shows it. */
  readonly number: number;
  readonly cells: readonly string[];
  /** It began with `#` or `%`. It may still be the header, as NumPy writes it. */
  readonly isComment: boolean;
}

/** A space stands for any run of blanks. Ties go to the earlier one. */
const DELIMITERS = ["\t", ";", ",", "|", " "];
const SAMPLE_CHARACTERS = 2 ** 15;
const MAX_ROWS = 2 ** 20;
const MAX_ROW_LENGTH = 20_000;
const COMMENT = /^[#%]+\s*/;

export function rowError(row: number, message: string): BarycolError {
  return new BarycolError("SYNTAX", `Row ${row}: ${message}`, { place: { line: row } });
}

/** Counts lines before anything is made of them. */
function checkLines(text: string): void {
  for (let start = 0, row = 1; start < text.length; row++) {
    const end = (text.indexOf("\n", start) + 1 || text.length + 1) - 1;
    if (row > MAX_ROWS) throw new BarycolError("LIMIT", `The file has over ${MAX_ROWS} rows. Thin them out.`);
    if (end - start > MAX_ROW_LENGTH) {
      const message = `Row ${row} has over ${MAX_ROW_LENGTH} characters. Give each sample a row of its own.`;
      throw new BarycolError("LIMIT", message, { place: { line: row } });
    }
    start = end + 1;
  }
}

function parse(text: string, delimiter: string): Papa.ParseResult<string[]> {
  const tidy = delimiter === " " ? text.replace(/[ \t]+/g, " ").replace(/^(?: ?([#%])+ ?| )| $/gm, "$1") : text;
  return Papa.parse<string[]>(tidy, { delimiter, newline: "\n" });
}

/** Without the blanks around it, and the quotes that follow a blank or that Excel writes as `="…"`. */
function bare(cell: string): string {
  const text = cell.trim();
  return text.endsWith('"') ? text.replace(/^=?"(.*)"$/, "$1").trim() : text;
}

/** Rows of two or more numbers count most; rows with some number tell the delimiter of a file with bad cells. */
function score(sample: string, delimiter: string): number {
  return parse(sample, delimiter).data.reduce((sum, row) => {
    const cells = row.map(bare).filter((cell) => cell !== "");
    if (cells.length < 2) return sum;
    return sum + (cells.every(isNumeric) ? 1 : cells.some(isNumeric) ? 0.01 : 0);
  }, 0);
}

/** The rows that are not blank, split at the delimiter that the file declares or that yields the most numbers. */
export function splitRows(file: string): { rows: Row[]; delimiter: string } {
  checkLines(file);
  const declaration = /^"?sep=([\t;,| ])"?(?=\n)/i.exec(file);
  const text = file.slice(declaration?.[0].length ?? 0).replace(/^[#%].*/gm, (line) => line.replaceAll('"', ""));
  const scores = DELIMITERS.map((delimiter) => score(text.slice(0, SAMPLE_CHARACTERS), delimiter));
  const delimiter = declaration?.[1] ?? DELIMITERS[scores.indexOf(Math.max(...scores))];

  const { data, errors } = parse(text, delimiter);
  if (errors.length > 0)
    throw rowError((errors[0].row ?? 0) + 1, "a quotation mark is not closed. Close or remove it.");
  const rows = data.map((row, index) => {
    const cells = row.map(bare);
    const isComment = COMMENT.test(cells[0]) && !/^#[A-Z/0]+[!?]$|^#N\/A$/.test(cells[0]);
    if (isComment) cells[0] = cells[0].replace(COMMENT, "");
    return { number: index + 1, cells, isComment };
  });
  return { rows: rows.filter(({ cells }) => cells.some((cell) => cell !== "")), delimiter };
}
