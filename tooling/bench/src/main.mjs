/** @import { Line } from "./row" */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { usesProcessorTime } from "./timing.mjs";

/** The tables in order, by the heading of their first column. */
const TITLES = { work: "Beside the peers", growth: "Growth", "start-up": "Start-up", row: "Failures" };

const names = readdirSync(new URL("../rows", import.meta.url)).flatMap((file) => file.match(/^(.*)\.mjs$/)?.[1] ?? []);
const wanted = process.argv.slice(2).filter((argument) => argument !== "--cpu" && argument !== "--");
const unknown = wanted.find((start) => !names.some((name) => name.startsWith(start)));
if (unknown !== undefined) {
  if (unknown !== "--help") console.error(`No row's name starts with "${unknown}".`);
  console.error(`Usage: pnpm bench [--cpu] [ROW]...\nA row may be the start of several names: ${names.join(", ")}.`);
  process.exit(unknown === "--help" ? 0 : 2);
}

/**
 * @param {string} name
 * @returns {Line[]}
 */
function measureRow(name) {
  console.error(`${name}…`);
  const command = [
    fileURLToPath(new URL("run-row.mjs", import.meta.url)),
    name,
    ...(usesProcessorTime ? ["--cpu"] : []),
  ];
  const { status, stdout } = spawnSync(process.execPath, command, { encoding: "utf8", stdio: ["ignore", "pipe", 2] });
  return status === 0 ? JSON.parse(stdout) : [{ cells: { row: name, verdict: "FAILED TO RUN" }, failed: true }];
}

/**
 * @param {string[][]} rows The first is the heading.
 * @returns {string} Markdown.
 */
function table([heading, ...body]) {
  const widths = heading.map((_, k) => Math.max(...[heading, ...body].map((cells) => cells[k].length)));
  return [heading, widths.map((width) => "-".repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, k) => cell.padEnd(widths[k])).join(" | ")} |`)
    .join("\n");
}

const lines = names
  .filter((name) => wanted.length === 0 || wanted.some((start) => name.startsWith(start)))
  .flatMap(measureRow);

/** @type {Map<string, string[][]>} */
const tables = new Map();
for (const { cells } of lines) {
  const heading = Object.keys(cells);
  tables.set(heading[0], [...(tables.get(heading[0]) ?? [heading]), Object.values(cells)]);
}
const clock = usesProcessorTime ? "processor time" : "wall time";
const machine = `${cpus()[0]?.model.trim() ?? process.arch} with ${cpus().length} cores`;
console.log(`## Results\n\nMedian ${clock} on one thread of ${machine}, Node ${process.versions.node}.`);
for (const note of new Set(lines.flatMap((line) => line.note ?? []))) console.log(note);
for (const [kind, title] of Object.entries(TITLES)) {
  const rows = tables.get(kind);
  if (rows) console.log(`\n### ${title}\n\n${table(rows)}`);
}
process.exitCode = lines.some((line) => line.failed) ? 1 : 0;
