/** `pnpm new:equation NAME`: writes a plugin package, registers it, and links it into the workspace. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "./generate.mjs";

const root = fileURLToPath(new URL("../..", import.meta.url));
const [name] = process.argv.slice(2).filter((argument) => argument !== "--");

/**
 * @param {string} tool
 * @param {string[]} options
 * @returns {void}
 */
function run(tool, ...options) {
  const command = join(root, "node_modules", ".bin", tool);
  const { status } = spawnSync(command, options, {
    cwd: root,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0)
    throw new Error(`"${tool} ${options.join(" ")}" failed. The files are written; run it again by hand.`);
}

try {
  const folder = generate(root, name);
  run("biome", "check", "--write", folder, "packages/barycol");
  run("pnpm", "install", "--no-frozen-lockfile", "--prefer-offline");
  console.log(`Wrote ${folder}. State the equation in its src/index.ts, then try:\n  npm start -- solve ${name}/ex1`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
