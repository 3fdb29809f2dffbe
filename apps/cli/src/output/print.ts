import type { Warning } from "@barycol/errors";
import { plainText } from "@barycol/io";
import { clearProgress } from "./progress";

/** Results go to standard output. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(text);
}

export function printJson(value: object): void {
  print(`${JSON.stringify(value)}\n`);
}

/** Lines of a name and what it has, with the second column aligned. */
export function printPairs(pairs: readonly (readonly [string, string])[], indent = ""): void {
  const width = pairs.reduce((most, [name]) => Math.max(most, name.length), 0);
  print(pairs.map(([name, text]) => `${indent}${plainText(`${name.padEnd(width)}  ${text}`).trimEnd()}\n`).join(""));
}

/** Everything else goes to standard error. */
export function tell(line: string): void {
  clearProgress();
  process.stderr.write(`${plainText(line)}\n`);
}

export function warn(warnings: readonly Warning[]): void {
  for (const { code, message } of warnings) tell(`warning ${code}: ${message}`);
}
