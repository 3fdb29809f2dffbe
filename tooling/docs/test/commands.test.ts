import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { blocks, root } from "./pages";

const folder = mkdtempSync(join(tmpdir(), "barycol-docs-"));
cpSync(join(root, "examples"), join(folder, "examples"), { recursive: true });
writeFileSync(join(folder, "gray-scott.mjs"), blocks("js").find(({ path }) => path.endsWith("plugins.md")).code);
afterAll(() => rmSync(folder, { recursive: true }));

const commands = blocks("sh").flatMap(({ name, code }) =>
  code.split("\n").flatMap((line) => {
    const words = line.match(/^(?:barycol|npm start --) (.*)/)?.[1].match(/"[^"]*"|\S+/g);
    return words ? [{ name, line, args: words.map((word) => word.replace(/^"|"$/g, "")) }] : [];
  }),
);

test.each(commands)("$name: $line", ({ args }) => {
  const env = { ...process.env, INIT_CWD: folder };
  const { status, stderr } = spawnSync(process.execPath, [join(root, "apps/cli/dist/main.js"), ...args], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
});
