import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { registry } from "barycol";
import { afterAll, expect, test } from "vitest";
import { generate } from "../generate.mjs";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const copy = mkdtempSync(join(root, "tooling/new-equation/.trial-"));
for (const path of ["packages/barycol/package.json", "packages/barycol/src/plugins.ts"])
  cpSync(join(root, path), join(copy, path));
afterAll(() => rmSync(copy, { recursive: true }));

test("a generated plugin solves its example and is listed in the facade", async () => {
  const folder = generate(copy, "trial-decay");
  const { trialDecay } = await import(join(copy, folder, "src/index.ts"));
  const larger = registry.use(trialDecay);
  const solution = larger.solve(larger.example("trial-decay/ex1").problem);
  expect(solution.diagnostics.mass).toBeCloseTo(2 * Math.exp(-1.1), 9);
  expect(readFileSync(join(copy, "packages/barycol/src/plugins.ts"), "utf8")).toMatch(/trialDecay\];/);
  expect(readFileSync(join(copy, "packages/barycol/package.json"), "utf8")).toContain("@barycol/eq-trial-decay");
  expect(() => generate(copy, "trial-decay")).toThrow("exists already");
});

test.each([undefined, "Gray Scott", "../out", "class", "steady"])("the name %s is refused", (name) => {
  expect(() => generate(copy, name)).toThrow(/Give a name|is taken/);
});
