/** @import { Line, StartUp } from "./row" */
import { execFileSync } from "node:child_process";
import { median, milliseconds, relativeError, rounded } from "./timing.mjs";

/**
 * @param {readonly string[]} command
 * @returns {{ seconds: number, printed: string }}
 */
function launch(command) {
  const start = performance.now();
  const printed = execFileSync(process.execPath, command, {
    cwd: new URL("../../..", import.meta.url),
    encoding: "utf8",
  });
  return { seconds: (performance.now() - start) / 1e3, printed };
}

/**
 * Whole processes, taken in turn, always by the wall clock.
 * @param {StartUp} row
 * @returns {Line}
 */
export function compareStartUp(row) {
  const pairs = Array.from({ length: 15 }, () => [launch(row.command), launch(["-e", "0"])]);
  const [ours, bare] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
  const error = relativeError(row.answer(pairs[0][0].printed), row.exact);
  const verdict = error > row.accuracy ? "WRONG" : ours > row.most * bare ? "SLOW" : "holds";
  const cells = {
    "start-up": row.work,
    ours: milliseconds(ours),
    error: error.toExponential(0),
    "node -e 0": milliseconds(bare),
    ratio: `${rounded(ours / bare)}×`,
    "at most": `${row.most}×`,
    verdict,
  };
  return { cells, failed: verdict !== "holds" };
}
