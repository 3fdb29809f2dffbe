import { setEnvironmentData } from "node:worker_threads";
import { importModule } from "../import-module";
import type { Plan } from "./plan";
import { failedRow, type Row } from "./rows";

/** Does the runs on `jobs` threads, and hands over each row as it ends. */
export async function runInPool(
  plan: Plan,
  runs: readonly number[],
  jobs: number,
  onRow: (row: Row) => void,
): Promise<void> {
  const threads = Math.min(jobs, runs.length);
  if (threads === 0) return;
  const { Tinypool } = await importModule<typeof import("tinypool")>("tinypool");
  setEnvironmentData("plan", plan);
  // The bundle puts the worker beside this file.
  const filename = new URL("./sweep-worker.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  const queue = runs.values();
  const lane = async (): Promise<void> => {
    for (const run of queue) onRow(await pool.run(run).catch((error) => failedRow(run, error)));
  };
  try {
    await Promise.all(Array.from({ length: threads }, lane));
  } finally {
    await pool.destroy();
  }
}
