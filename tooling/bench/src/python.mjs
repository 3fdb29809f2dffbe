import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { usesProcessorTime } from "./timing.mjs";

const interpreter = process.env.PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

/**
 * Runs a peer on one thread.
 * @param {string} script Its name in peers/.
 * @param {Readonly<Record<string, unknown>>} input
 * @returns {{ seconds: number, answer: number[], setting?: string, library: string } | { missing: string }}
 */
export function runPython(script, input) {
  if (spawnSync(interpreter, ["-c", "import scipy"]).status !== 0) {
    return {
      missing: `${interpreter} with SciPy is missing. On Debian or Ubuntu: apt install python3-scipy libopenblas0-pthread. Or set PYTHON to an interpreter that has it.`,
    };
  }
  const { status, stdout, stderr } = spawnSync(
    interpreter,
    [fileURLToPath(new URL(`../peers/${script}.py`, import.meta.url))],
    {
      input: JSON.stringify({ ...input, usesProcessorTime }, (_, value) =>
        value instanceof Float64Array ? [...value] : value,
      ),
      env: { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" },
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    },
  );
  if (status !== 0) throw new Error(`peers/${script}.py failed:\n${stderr}`);
  return JSON.parse(stdout);
}
