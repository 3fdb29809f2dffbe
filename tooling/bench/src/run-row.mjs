// Measures one row in a process of its own, so that no row inherits another's heap or compiled code.
/** @import { Comparison, Growth, Line, StartUp } from "./row" */
import { spawnSync } from "node:child_process";
import { compare } from "./comparison.mjs";
import { describeGrowth, sample } from "./growth.mjs";
import { compareStartUp } from "./start-up.mjs";

const [name, size] = process.argv.slice(2).filter((argument) => !argument.startsWith("--"));

/**
 * @param {Comparison | Growth | StartUp} row
 * @returns {Promise<Line[] | import("./growth.mjs").Sample>}
 */
async function run(row) {
  if ("peers" in row) return compare(row);
  if ("command" in row) return [compareStartUp(row)];
  if (size) return sample(row, Number(size));
  const samples = row.sizes.map((each) => {
    const command = [...process.argv.slice(1), String(each)];
    const { status, stdout } = spawnSync(process.execPath, command, { encoding: "utf8", stdio: ["ignore", "pipe", 2] });
    return status === 0 ? JSON.parse(stdout) : process.exit(1);
  });
  return [describeGrowth(row, samples)];
}

const { row } = await import(new URL(`../rows/${name}.mjs`, import.meta.url).href);
console.log(JSON.stringify(await run(row)));
