import { writeSync } from "node:fs";
import { plainText } from "@barycol/io";
import type { Progress } from "@barycol/registry";

const BAR_CELLS = 24;
/** In milliseconds. A log gets a line now and then in place of a bar. */
const PACE = { terminal: { first: 400, every: 100 }, log: { first: 10_000, every: 10_000 } };

let lastShown: number | undefined;
let isOnScreen = false;

/** Solving holds the thread, so the bar cannot wait in a stream's queue. One that does not fit a full pipe is dropped. */
function writeNow(text: string): void {
  try {
    writeSync(2, text);
  } catch {
    isOnScreen = false;
  }
}

/** Shows on standard error how far the work has come, once it has proved long. */
export function showProgress({ stage, fraction }: Progress): void {
  const now = performance.now();
  if (now < PACE.terminal.first) return;
  const { isTTY, columns } = process.stderr;
  const { first, every } = isTTY ? PACE.terminal : PACE.log;
  if (now < (lastShown === undefined ? first : lastShown + every)) return;
  lastShown = now;
  const part = Math.max(0, Math.min(1, fraction ?? 0));
  const percent = fraction === undefined ? "" : `${Math.floor(100 * part)}% `;
  const text = `${percent}${plainText(stage)}, ${(now / 1000).toFixed(0)} s`;
  const bar = fraction === undefined ? "" : `${"█".repeat(BAR_CELLS * part).padEnd(BAR_CELLS, "░")} `;
  isOnScreen = isTTY;
  writeNow(isTTY ? `\r${(bar + text).slice(0, (columns || 80) - 1)}\x1b[K` : `${text}\n`);
}

export function clearProgress(): void {
  if (isOnScreen) writeNow("\r\x1b[K");
  isOnScreen = false;
}
