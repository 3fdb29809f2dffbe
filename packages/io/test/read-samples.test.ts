import { BarycolError } from "@barycol/errors";
import { decodeText, distinctSamples, readSamples, resolveData } from "@barycol/io";
import fc from "fast-check";
import { expect, test } from "vitest";

const CLEAN = "x,u\n0,1.5\n0.5,-2.25\n1,1200\n";
const VALUES = [
  [0, 0.5, 1],
  [1.5, -2.25, 1200],
];
const columnsOf = (input: Uint8Array | string): number[][] => readSamples(input).columns.map((column) => [...column]);

test.each<[string, Uint8Array | string]>([
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["UTF-16 with a mark", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
  ["Windows line ends", CLEAN.replaceAll("\n", "\r\n")],
  ["semicolons and decimal commas", "x;u\n0;1,5\n0,5;-2,25\n1;1.200\n"],
  ["tabs and decimal commas", "x\tu\n0\t1,5\n0,5\t-2,25\n1\t1200\n"],
  ["quoted decimal commas", 'x,u\n0,"1,5"\n"0,5","-2,25"\n1,1200\n'],
  ["a declared delimiter", "sep=|\nx|u\n0|1.5\n0.5|−2.25\n1|1.2D3\n"],
  ["a title and blank rows", `Run 7, by Ann, 2024\n,\n${CLEAN.replaceAll("\n", "\n\n")}`],
  ["a row of units", CLEAN.replace("\n", "\n(m),[K]\n")],
  ["NumPy's commented header and spaces", "# x u\n 0.0e0   1.5\n 5.0e-1 -2.25\n# note\n 1 1200\n"],
  ["the index of a data frame", ",x,u\n0,0,1.5\n1,0.5,-2.25\n2,1,1200\n"],
  ["a column of remarks", "x,u,note\n0,1.5,ok\n0.5,-2.25,\n1,1200,redo\n"],
  ["empty columns at both ends", ",x,u,\n,0,1.5,\n,0.5,-2.25,\n,1,1200,\n"],
])("a file with %s reads as the clean one does", (_, input) => {
  expect(columnsOf(input)).toEqual(VALUES);
  expect(readSamples(input).header).toEqual(["x", "u"]);
});

test("a file without a header keeps its first row", () => {
  expect(columnsOf(CLEAN.slice(4))).toEqual(VALUES);
  expect(readSamples(`Measured\n${CLEAN.slice(4)}`).header).toBeUndefined();
});

test("bytes that are not UTF-8 are read as Windows-1252", () => {
  expect(decodeText(Uint8Array.of(0x80, 0xb0, 0x43, 0x96, 0x9f))).toBe("€°C–Ÿ");
});

test.each([
  ["x,u\n0,1\n\n1,abc\n", /Row 4: "abc" under "u" is not a number/],
  ["x,u\n0,n/a\n1,2\n2,3\n", /Row 2: "n\/a"/],
  ["0,1x\n1,2\n2,3\n", /Row 1: "1x" under column 2/],
  ["x,u\n0,\n1,2\n", /Row 2: there is no value for "u"/],
  ["x,u\n0,1\n1,1e999\n", /Row 3: .* too large/],
  ["x,u\n0,5,1,5\n1,5,2,5\n", /Row 2: .*decimal commas/],
  ["x;u\n0.5;1\n1,5;2\n", /Row 3: .*decimal comma.*row 2/],
  ["x;u\n1;1.234\n2;3\n", /Row 2: "1.234" may mean 1.234 or 1234/],
  ['x,u\n0,1\n1,"2\n', /Row 3: a quotation mark/],
  ["1,".repeat(10_001), /Row 1 has over 20000 characters/],
  ["\n".repeat(2 ** 20 + 1), /over 1048576 rows/],
  ["x,u\n", /no row of numbers/],
  ["PK\u0003\u0004\u0000", /workbook/],
])("bad file %# is refused with its row and cause", (input, message) => {
  expect(() => readSamples(input)).toThrow(message);
});

test("the decimal mark of an ambiguous file can be given", () => {
  expect(readSamples("x;u\n1;1.234\n2;3\n", { decimal: "," }).columns[1][0]).toBe(1234);
});

test("a repeated row is dropped, and a contradicting one is refused by both rows", () => {
  expect(distinctSamples(readSamples(`${CLEAN}0.5,-2.25\n`)).rows).toEqual([2, 3, 4]);
  expect(() => distinctSamples(readSamples(`${CLEAN}0.5,7\n`))).toThrow(/Row 5: x = 0.5 .* row 3/);
});

test("a path under data becomes the samples of the column of that name", () => {
  const read = (): string => "x,a,k\n0,1,2\n1,3,4\n";
  expect(resolveData({ data: { k: "k.csv" } }, read).data).toEqual({ k: { x: [0, 1], y: [2, 4] } });
  const swapped = resolveData({ data: { k: "k.csv" } }, () => "k (W),x\n2,0\n4,1\n");
  expect(swapped.data).toEqual({ k: { x: [0, 1], y: [2, 4] } });
  expect(() => resolveData({ data: { q: "k.csv" } }, read)).toThrow(/k\.csv.*none is headed "q"/);
});

test("any doubles come back exactly, whatever the delimiter and decimal mark", () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0);
  const form = fc.constantFrom([",", "."], [";", ","], [";", "."], ["\t", ","], ["\t", "."], [" ", "."], [" ", ","]);
  const property = fc.property(fc.array(fc.tuple(value, value)), form, (rest, [delimiter, mark]) => {
    const rows = [[0.5, 0.25], ...rest];
    const text = rows.map((row) => row.map((x) => String(x).replace(".", mark)).join(delimiter)).join("\n");
    expect(columnsOf(text)).toEqual([0, 1].map((k) => rows.map((row) => row[k])));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("any text or bytes give finite columns of one length, or a coded error", () => {
  const piece = fc.constantFrom(...'0 1 23 456 . , , ; \t \n \n \r " - e # x sep= ( ) NaN |'.split(" "), " ");
  const input = fc.oneof(fc.uint8Array(), fc.string({ unit: piece, size: "medium" }));
  const property = fc.property(input, (bytes) => {
    try {
      const { columns, rows } = readSamples(bytes);
      return (
        columns.length > 1 && columns.every((column) => column.length === rows.length && column.every(Number.isFinite))
      );
    } catch (error) {
      return error instanceof BarycolError;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
});
