import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { programs } from "../programs.mjs";
import { publishedPackages, root } from "../published-packages.mjs";
import { run, SINE, scratchFolder } from "./shell";

const scratch = scratchFolder();
const packages = publishedPackages();
const tarball = (short) => join(scratch, `${short}.tgz`);
const tool = (name) => join(root, "tooling/release/node_modules/.bin", name);

beforeAll(() => {
  for (const { short, folder } of packages)
    run(folder, join(root, "node_modules/.bin/pnpm"), "pack", "--out", tarball(short));
});

/** A new project that depends on these packages, with the tarballs standing in for the registry. */
function install(names) {
  const folder = join(scratch, names[0].replace("@barycol/", ""));
  const overrides = Object.fromEntries(packages.map(({ name, short }) => [name, `file:${tarball(short)}`]));
  const dependencies = Object.fromEntries(names.map((name) => [name, overrides[name]]));
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, dependencies, overrides }));
  run(folder, "npm", "install", "--no-audit", "--no-fund");
  return folder;
}

test.each(packages)("$name is packed soundly, with a README", ({ short, folder, isLibrary }) => {
  expect(existsSync(join(folder, "README.md"))).toBe(true);
  expect(run(scratch, tool("publint"), "run", tarball(short), "--strict")).toContain("All good");
  if (isLibrary)
    expect(run(scratch, tool("attw"), tarball(short), "--entrypoints", ".")).toContain("No problems found");
});

const UNWANTED = {
  "@barycol/nodes": /^(?!errors$|nodes$)/,
  "@barycol/interpolation": /^(?!errors$|nodes$|linalg$|interpolation$)/,
  "@barycol/eq-helmholtz": /^(eq-(?!helmholtz)|solver-(?!steady)|io$|plot$|elements$)/,
  barycol: /^(cli|demo)$/,
};

test.each(programs)("$packages alone work from ESM and CJS, with types", ({ packages: names, source, prints }) => {
  const folder = install(names);
  expect(readdirSync(join(folder, "node_modules/@barycol")).filter((name) => UNWANTED[names[0]].test(name))).toEqual(
    [],
  );
  for (const extension of ["mts", "cts"]) writeFileSync(join(folder, `main.${extension}`), source);
  run(
    folder,
    join(root, "node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "node16",
    "--target",
    "es2022",
    "main.mts",
    "main.cts",
  );
  for (const file of ["main.mjs", "main.cjs"]) expect(Number(run(folder, "node", file))).toBeCloseTo(prints, 9);
});

test("the packed command line solves a problem", () => {
  const folder = install(["@barycol/cli"]);
  const { values } = JSON.parse(run(folder, join(folder, "node_modules/.bin/barycol"), ...SINE));
  expect(values[0].u).toBeCloseTo(Math.sin(1), 10);
});
