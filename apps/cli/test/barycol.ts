import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, test } from "vitest";

export const MAIN = fileURLToPath(new URL("../dist/main.js", import.meta.url));
export const example = (name: string): string => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs the built command. */
export function barycol(args: string[], options: { cwd?: string; input?: string; env?: object } = {}): Outcome {
  const env = { ...process.env, ...options.env };
  return spawnSync(process.execPath, [MAIN, ...args], { ...options, env, encoding: "utf8", timeout: 100_000 });
}

/** An empty folder that lasts for one test. Its name is awkward for a shell. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "barycol it's $x "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A test that needs another program. CI must have it; elsewhere the test says that it was left out. */
export function testWith(needs: string, isThere: boolean, title: string, body: () => void | Promise<void>): void {
  test(title, ({ skip }) => {
    if (isThere) return body();
    const message = `"${title}" needs ${needs}.`;
    if (process.env.CI === "true") throw new Error(message);
    process.stderr.write(`Left out: ${message}\n`);
    return skip(message);
  });
}
