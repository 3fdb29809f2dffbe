import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { root } from "../published-packages.mjs";
import { run, SINE, scratchFolder } from "./shell";

const [project, copy, checkout] = [scratchFolder(), scratchFolder(), scratchFolder()];

test("the root, which is what git installs, lists the command's dependencies", () => {
  const [top, command] = [".", "apps/cli"].map((folder) =>
    JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8")),
  );
  expect(top.dependencies).toEqual(command.dependencies);
});

test("installing the repository through git gives a working command", () => {
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true }));
  const commit = run(root, "git", "rev-parse", "HEAD").trim();
  run(
    project,
    "npm",
    "install",
    "--no-audit",
    "--no-fund",
    `git+${pathToFileURL(root).href.replace(/\/$/, "")}#${commit}`,
  );
  const { values } = JSON.parse(run(project, join(project, "node_modules/.bin/barycol"), ...SINE));
  expect(values[0].u).toBeCloseTo(Math.sin(1), 10);
});

test("changeset version raises every package together", () => {
  run(copy, "git", "clone", "--quiet", root, ".");
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  const versionOf = (folder) => JSON.parse(readFileSync(join(copy, folder, "package.json"), "utf8")).version;
  const before = versionOf("packages/nodes");
  writeFileSync(join(copy, ".changeset/trial.md"), '---\n"@barycol/nodes": patch\n---\n\nA trial.\n');
  run(copy, join(root, "node_modules/.bin/changeset"), "version");
  expect(versionOf("packages/nodes")).not.toBe(before);
  expect([versionOf("packages/barycol"), versionOf("apps/cli")]).toEqual([
    versionOf("packages/nodes"),
    versionOf("packages/nodes"),
  ]);
});

test("a generated equation appears in the command line and the demo, with no other edit", () => {
  run(checkout, "git", "clone", "--quiet", root, ".");
  run(checkout, "npm", "run", "new:equation", "trial-decay");
  const { status, error } = JSON.parse(
    run(checkout, "npm", "start", "--silent", "--", "solve", "trial-decay/ex1", "--json"),
  );
  expect([status, error < 1e-9]).toEqual(["converged", true]);
  run(checkout, "npm", "run", "lint");
  expect(run(checkout, "grep", "-rl", "trial-decay/ex1", "apps/demo/dist")).not.toBe("");
});
