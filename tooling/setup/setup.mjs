/**
 * Installs and builds the workspace with nothing but Node and npm. A step is skipped when its inputs are as they were,
 * and all output goes to standard error, so that the command which follows owns standard output.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const DERIVED = /^(node_modules|dist|test|\..*|.*\.generated\.ts|.*\.md)$/;

/**
 * @param {string} path Relative to the root.
 * @returns {string[]} The name, size and time of each source file at or below the path.
 */
function describe(path) {
  const stats = statSync(join(root, path));
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  return readdirSync(join(root, path)).flatMap((name) => (DERIVED.test(name) ? [] : describe(join(path, name))));
}

/**
 * @param {{name: string, inputs: string[], product: string, command: string}} step
 * @returns {void}
 */
function runIfStale({ name, inputs, product, command }) {
  const stamp = join(root, "node_modules", `.barycol-${name}`);
  const fingerprint = createHash("sha256").update(inputs.flatMap(describe).join("\n")).digest("hex");
  if (existsSync(join(root, product)) && existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;

  console.error(`barycol: ${name}…`);
  const PATH = join(root, "node_modules", ".bin") + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: "1" };
  const { status } = spawnSync(command, { cwd: root, env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) {
    console.error(`barycol: ${name} failed. The command was: ${command}`);
    process.exit(status ?? 1);
  }
  writeFileSync(stamp, fingerprint);
}

const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

runIfStale({
  name: "install",
  inputs: ["package.json", "pnpm-lock.yaml", "pnpm-workspace.yaml"],
  product: "node_modules/turbo",
  command: `npx --yes ${packageManager} install --frozen-lockfile --config.confirmModulesPurge=false`,
});
runIfStale({
  name: "build",
  inputs: ["packages", "apps", "examples", "tooling/build", "tooling/typescript", "turbo.json", "pnpm-lock.yaml"],
  product: "apps/cli/dist/main.js",
  command: "turbo run build --output-logs=errors-only",
});
