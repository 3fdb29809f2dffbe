export type DecimalMark = "." | ",";

/** Digits in groups of three, or plain; then a fraction and an exponent, which Fortran writes with a D. */
const FORMS: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[-+]?(?:(?:[1-9]\d{0,2}(?:[,' ]\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?$/i,
  ",": /^[-+]?(?:(?:[1-9]\d{0,2}(?:[.' ]\d{3})+|\d+)(?:,\d+)?|,\d+)(?:[ed][-+]?\d+)?$/i,
};
const PLAIN = /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const LONGEST = 400;

/** The value of a cell if `mark` is the decimal mark, and NaN if it is then no number. */
export function cellNumber(cell: string, mark: DecimalMark): number {
  if (cell.length > LONGEST) return Number.NaN;
  if (mark === "." && PLAIN.test(cell)) return Number(cell);
  const text = cell
    .replace(/[−–]/g, "-")
    .replace(/[\u00a0\u2009\u202f’]/g, " ")
    .replace(/^'/, "");
  if (!FORMS[mark].test(text)) return Number.NaN;
  const digits = text.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "");
  return Number(digits.replace(",", ".").replace(/d/i, "e"));
}

export function isNumeric(cell: string): boolean {
  return !Number.isNaN(cellNumber(cell, ".")) || !Number.isNaN(cellNumber(cell, ","));
}
