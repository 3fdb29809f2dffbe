import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** A user's shell knows nothing of the script that started these checks. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(npm_(?!config_registry)|INIT_CWD|NODE_PATH|VITEST)/.test(key)),
);

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}\n${error.stderr}`);
  }
}

/** A folder outside the checkout, removed when the file's checks end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "barycol-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const SINE = [
  "solve",
  "-e",
  "u'' + u = 0",
  "-c",
  "u(0) = 0",
  "-c",
  "u'(0) = 1",
  "-d",
  "x=0:2",
  "--at",
  "x=1",
  "--json",
];
