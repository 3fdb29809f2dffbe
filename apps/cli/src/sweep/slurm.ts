import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { BarycolError } from "@barycol/errors";
import { refuse } from "../input/arguments";
import { writeWhole } from "../output/write-file";
import { readPlan, readRows, rowAppender } from "./journal";
import { runCount } from "./plan";
import { runInPool } from "./pool";

export interface Submission {
  readonly tasks: number;
  readonly wait: boolean;
  /** Further options of sbatch. */
  readonly sbatch: readonly string[];
}

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** Submits the journal's sweep as a job array and returns its number. No text of the problem enters the script. */
export async function submit(folder: string, { tasks, wait, sbatch }: Submission): Promise<string> {
  const command = [process.execPath, realpathSync(process.argv[1])].map(quoted).join(" ");
  await writeWhole(
    join(folder, "task.sh"),
    `#!/bin/sh\nexec ${command} sweep-task . "$SLURM_ARRAY_TASK_ID" ${tasks}\n`,
  );
  const ours = ["--parsable", "--job-name=barycol", "--output=slurm-%a.log", `--array=0-${tasks - 1}`];
  const { error, stdout, stderr } = spawnSync("sbatch", [...ours, ...(wait ? ["--wait"] : []), ...sbatch, "task.sh"], {
    cwd: resolve(folder),
    encoding: "utf8",
  });
  if (error) {
    throw new BarycolError("UNSUPPORTED", "sbatch cannot be run here. Use a Slurm login node, or leave out --slurm.");
  }
  // With --wait, the exit status is that of the tasks, and merging tells what they left undone.
  return /^\d+/m.exec(stdout)?.[0] ?? refuse(`Slurm did not take the job. ${stderr.trim()}`);
}

/** One task of the array takes every `tasks`-th run, which spreads the costly end of a range over all of them. */
export async function runTask(folder: string, task: number, tasks: number): Promise<void> {
  const plan = readPlan(folder);
  const done = readRows(folder);
  const all = Array.from({ length: runCount(plan.variations) }, (_, run) => run);
  const runs = all.filter((run) => run % tasks === task && !done.has(run));
  await runInPool(plan, runs, Number(process.env.SLURM_CPUS_PER_TASK) || 1, rowAppender(folder));
}
