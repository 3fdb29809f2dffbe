import { plainText } from "./plain-text";

export type Cell = string | number | null;

export interface Column {
  readonly name: string;
  /** How people see its numbers: `1.23e-9`, or `4.01`. CSV always has every digit. */
  readonly style?: "scientific" | "decimal";
}

export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

export type TableFormat = "text" | "csv" | "markdown" | "latex";

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === null ? "" : String(cell);
  // Spreadsheets run text that begins like a formula, unless an apostrophe comes first (OWASP, "CSV Injection").
  const text = plainText(cell).replace(/^(?=\s*[-=+@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line end. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** A cell as people see it. */
export function formatCell(cell: Cell, { style }: Column): string {
  if (typeof cell !== "number") return cell === null ? "–" : plainText(cell);
  if (style === "scientific") return cell.toExponential(2);
  return style === "decimal" ? cell.toFixed(2) : String(cell);
}

const LATEX_WORDS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "[": "{[}",
  "*": "{*}",
  "–": "--",
};

function latexCell(cell: Cell, column: Column): string {
  const text = formatCell(cell, column);
  if (typeof cell === "number") return `$${text.replace(/e\+?(-?\d+)$/, " \\times 10^{$1}")}$`;
  return text.replace(/[\\^~<>|[*–&%$#_{}]/g, (sign) => LATEX_WORDS[sign] ?? `\\${sign}`);
}

const WRITERS: Readonly<Record<Exclude<TableFormat, "csv">, (cell: Cell, column: Column) => string>> = {
  text: formatCell,
  markdown: (cell, column) => formatCell(cell, column).replace(/[\\`*_[\]<>|&~$]/g, "\\$&"),
  latex: latexCell,
};

/** A table as text. Whatever its names and cells hold stays text in the program that opens it. */
export function formatTable({ columns, rows }: Table, format: TableFormat = "text"): string {
  const all = [columns.map(({ name }) => name), ...rows];
  if (format === "csv") return all.map(csvLine).join("");

  const cells = all.map((row) => columns.map((column, index) => WRITERS[format](row[index] ?? null, column)));
  const isNumeric = columns.map((_, index) => rows.some((row) => typeof row[index] === "number"));
  const widths = columns.map((_, index) => cells.reduce((width, row) => Math.max(width, row[index].length), 3));
  const pad = (text: string, index: number): string => text[isNumeric[index] ? "padStart" : "padEnd"](widths[index]);
  const [head, ...body] = cells.map((row) => row.map(pad));
  if (format === "text") return [head, ...body].map((row) => `${row.join("  ").trimEnd()}\n`).join("");
  if (format === "markdown") {
    const rule = widths.map((width, index) => "-".repeat(width - 1) + (isNumeric[index] ? ":" : "-"));
    return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |\n`).join("");
  }
  const line = (row: readonly string[]): string => `${row.join(" & ")} \\\\\n`;
  const alignment = isNumeric.map((right) => (right ? "r" : "l")).join("");
  return `\\begin{tabular}{${alignment}}\n\\hline\n${line(head)}\\hline\n${body.map(line).join("")}\\hline\n\\end{tabular}\n`;
}
