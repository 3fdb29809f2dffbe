import { csvLine, formatTable, readSamples, sampleSolution, type Table, writeCsv } from "@barycol/io";
import { solve } from "barycol";
import { expect, test } from "vitest";

const TABLE: Table = {
  columns: [{ name: "a_b" }, { name: "error", style: "scientific" }],
  rows: [
    ["\\input{x} & 5% <b>|\n\u001b[2J", 1.234e-9],
    ["plain", null],
  ],
};

test("CSV text that a spreadsheet would run is marked as text, and numbers are left alone", () => {
  expect(csvLine(["=1+1", " @A1", "-u", 'say "a,b"', -1e-20, null])).toBe(`'=1+1,' @A1,'-u,"say ""a,b""",-1e-20,\n`);
});

test("cells stay text in LaTeX, Markdown and the terminal", () => {
  expect(formatTable(TABLE, "latex")).toContain(
    "\\textbackslash{}input\\{x\\} \\& 5\\% \\textless{}b\\textgreater{}\\textbar{}  {[}2J & $1.23 \\times 10^{-9}$ \\\\",
  );
  expect(formatTable(TABLE, "markdown")).toContain("| \\\\input{x} \\& 5% \\<b\\>\\|  \\[2J | 1.23e-9 |");
  expect(formatTable(TABLE)).not.toContain("\u001b");
  expect(formatTable(TABLE).split("\n")).toHaveLength(4);
});

test("a solution written as CSV reads back with each value beside its point", () => {
  const solution = solve({
    domain: { x: [0, 1], y: [0, 2] },
    equation: "lap(u) = 0",
    conditions: ["u = x + 3*x*y on boundary"],
  });
  const { header, columns } = readSamples(writeCsv(sampleSolution(solution, { formulas: ["u", "u_y"], points: 5 })));
  const [x, y, u, slope] = columns;
  expect(header).toEqual(["x", "y", "u", "u_y"]);
  expect(x).toHaveLength(25);
  for (const j of x.keys()) {
    expect(u[j]).toBeCloseTo(x[j] + 3 * x[j] * y[j], 11);
    expect(slope[j]).toBeCloseTo(3 * x[j], 10);
  }
  expect(() => sampleSolution(solution, { points: 10_000 })).toThrow(/Ask for fewer/);
});

test("a complex unknown is sampled as two real fields", () => {
  const solution = solve({ domain: { x: [0, 1] }, equation: "u' = i*u", conditions: ["u(0) = 1"] });
  const [re, im] = sampleSolution(solution, { points: 2 }).fields;
  expect([re.name, im.name]).toEqual(["re(u)", "im(u)"]);
  expect(im.values[1]).toBeCloseTo(Math.sin(1), 10);
});
