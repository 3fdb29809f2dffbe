import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { barycol, example, scratchFolder } from "./barycol";

test("fit evaluates, differentiates and integrates the columns by their headings", () => {
  const rows = [0, 1, 3, 2, 4].map((t) => `${t};${t ** 3},5`).join("\r\n");
  const args = ["fit", "-", "--at", "Zeit=1.5", "--eval", "Weg_Zeit", "--eval", "integral(Weg(s), s, 0, 2)", "--json"];
  const { stdout } = barycol(args, { input: `Messung\r\nZeit (s);Weg (m)\r\n${rows}` });
  expect(Object.values(JSON.parse(stdout).values[0])).toEqual([
    { Zeit: 1.5 },
    ...[3.875, 6.75, 5].map((x) => expect.closeTo(x, 11)),
  ]);
});

test("fit resamples to CSV, and refuses a point beyond the samples", () => {
  const [header, , second] = barycol(["fit", example("samples.csv"), "--grid", "4"]).stdout.split("\n");
  expect(header).toBe("x,u");
  expect(Number(second.split(",")[1])).toBeCloseTo(Math.exp(-1 / 3) * Math.sin(2), 7);
  expect(barycol(["fit", example("samples.csv"), "--at", "x=2"]).status).toBe(2);
});

test("converge prints the order of a method, and writes it as LaTeX", () => {
  const cwd = scratchFolder();
  const args = ["converge", example("bratu.yaml"), "--points", "21,41", "--compare", "basis=default,finite-difference"];
  const { status, stdout } = barycol([...args, "--format", "csv", "--out", "t.tex", "--plot", "t.svg"], { cwd });
  const [method, points, , order] = stdout.split("\n")[4].split(",");
  expect([status, method, points, Number(order)]).toEqual([0, "basis=finite-difference", "41", expect.closeTo(2, 1)]);
  expect(readFileSync(join(cwd, "t.tex"), "utf8")).toMatch(/^\\begin\{tabular\}/);
});

test("reproduce prints published beside ours, and a miss exits with 3", () => {
  const cwd = scratchFolder();
  const figure = (published: number): string =>
    `{ example: "toy/ex1", table: "1", settings: "n = 3", metric: "max", kind: "truncation", independent: null,
       published: ${published}, measure: () => 0.5 }`;
  const family = `{ name: "toy", title: "Toy", summary: "-", defaults: {}, figures: () => [${figure(0.51)}, ${figure(0.7)}] }`;
  writeFileSync(join(cwd, "toy.mjs"), `export default { name: "toy", families: [${family}] };`);
  const { status, stdout } = barycol(["reproduce", "toy", "--plugin", "toy.mjs"], { cwd });
  expect(stdout).toMatch(/5.10e-1 .* 5.00e-1 +agrees\n.*7.00e-1 .* MISS\n\n1 agree, 1 miss/);
  expect(status).toBe(3);
});

test("a listed example is a problem that can be solved", () => {
  const input = barycol(["list", "helmholtz/ex1"]).stdout;
  expect(JSON.parse(barycol(["solve", "-", "--json"], { input }).stdout).error).toBeLessThan(1e-10);
});

test("--help has examples, and --version the package's version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(barycol(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(barycol(["sweep", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("barycol sweep examples/"),
  });
});
