import { availableParallelism } from "node:os";
import { csvLine, formatTable } from "@barycol/io";
import { version } from "../../package.json";
import { readCount, refuse } from "../input/arguments";
import { loadRegistry, pluginFile } from "../input/load-registry";
import { withProblem } from "../input/open-problem";
import { type ProblemOptions, readSolveOptions } from "../input/overrides";
import { type ProbeOptions, readProbes } from "../input/probes";
import { TABLE_FILES } from "../output/file-kinds";
import { print, printJson, tell } from "../output/print";
import { showProgress } from "../output/progress";
import { checkTarget, writeWhole } from "../output/write-file";
import { journalFolder, openJournal, readPlan, readRows, removeJournal, rowAppender } from "../sweep/journal";
import { measuresOf } from "../sweep/measures";
import { type Plan, readVariations, runCount } from "../sweep/plan";
import { runInPool } from "../sweep/pool";
import { layOutRows, type Row, type RowLayout } from "../sweep/rows";
import { submit } from "../sweep/slurm";

interface Options extends ProblemOptions, ProbeOptions {
  readonly vary?: readonly string[];
  readonly out?: string;
  readonly jobs?: string;
  readonly restart?: boolean;
  readonly slurm?: boolean;
  readonly tasks?: string;
  readonly sbatch?: readonly string[];
  readonly wait?: boolean;
  readonly merge?: boolean;
}

/** Writes the table in the order of the runs, if they are all there. */
async function finish(
  plan: Plan,
  layout: RowLayout,
  done: ReadonlyMap<number, Row>,
  { out, json }: Options,
): Promise<void> {
  const runs = runCount(plan.variations);
  const rows = [...done.values()].sort((a, b) => a.run - b.run);
  const failed = rows.filter(({ status }) => status !== "converged" && status !== "fixed").length;
  const missing = runs - rows.length;
  const table = { columns: layout.header.map((name) => ({ name })), rows: rows.map(layout.cells) };
  if (out !== undefined && missing === 0) {
    await writeWhole(out, formatTable(table, checkTarget(out, TABLE_FILES)));
    removeJournal(journalFolder(out));
  }
  if (json) {
    const status = missing > 0 ? "incomplete" : "complete";
    printJson({ status, runs, failed, missing, columns: layout.header, rows: table.rows });
  } else if (missing > 0) {
    tell(`${missing} of ${runs} runs have no row yet, so ${out} was not written. Merge again when the job has ended.`);
    tell(`If it has, read the logs in ${journalFolder(out ?? "")} and repeat the sweep, which does only those runs.`);
  } else tell(`${runs} runs, ${failed} of them failed or inaccurate.${out === undefined ? "" : ` Wrote ${out}.`}`);
  process.exitCode = failed + missing > 0 ? 3 : 0;
}

async function runHere(plan: Plan, layout: RowLayout, options: Options): Promise<void> {
  const folder = options.out === undefined ? undefined : journalFolder(options.out);
  const done = folder ? readRows(folder) : new Map<number, Row>();
  const append = folder ? rowAppender(folder) : undefined;
  const runs = runCount(plan.variations);
  const show = options.json ? () => undefined : print;
  if (done.size > 0) tell(`Resuming: ${done.size} of ${runs} runs are done.`);
  show([layout.header, ...[...done.values()].map(layout.cells)].map(csvLine).join(""));

  const left = Array.from({ length: runs }, (_, run) => run).filter((run) => !done.has(run));
  const jobs = options.jobs === undefined ? availableParallelism() : readCount("--jobs", options.jobs);
  const ticker = setInterval(
    () => showProgress({ stage: `${done.size} of ${runs} runs`, fraction: done.size / runs }),
    100,
  );
  await runInPool(plan, left, jobs, (row) => {
    append?.(row);
    done.set(row.run, row);
    show(csvLine(layout.cells(row)));
  }).finally(() => clearInterval(ticker));
  await finish(plan, layout, done, options);
}

async function merge(out: string, options: Options): Promise<void> {
  const plan = readPlan(journalFolder(out));
  const layout = layOutRows(plan, measuresOf(await loadRegistry(plan.plugins), plan));
  await finish(plan, layout, readRows(journalFolder(out)), options);
}

async function runOnSlurm(plan: Plan, out: string, options: Options): Promise<void> {
  const { wait = false, sbatch = [], json } = options;
  const runs = runCount(plan.variations);
  const tasks = Math.min(runs, readCount("--tasks", options.tasks ?? "100"));
  if (wait) tell(`Submitting ${runs} runs in ${tasks} tasks, and waiting for them.`);
  const job = await submit(journalFolder(out), { tasks, wait, sbatch });
  if (wait) await merge(out, options);
  else if (json) printJson({ status: "submitted", job, runs, tasks });
  else tell(`Job ${job} has ${runs} runs in ${tasks} tasks. When it has ended: barycol sweep --merge --out ${out}`);
}

export async function sweepCommand(input: string | undefined, options: Options): Promise<void> {
  const { out, slurm } = options;
  const stray = (["tasks", "sbatch", "wait"] as const).find((key) => options[key] && !slurm);
  if (stray) refuse(`--${stray} belongs to --slurm. Add that, or leave it out.`);
  if (out !== undefined) checkTarget(out, TABLE_FILES, input);
  else if (slurm || options.merge) refuse("A sweep on Slurm gathers its rows beside its table. Name that with --out.");
  if (out !== undefined && options.merge) return merge(out, options);

  const variations = readVariations(options.vary);
  await withProblem(input, options, async ({ registry, problem }) => {
    const plugins = (options.plugin ?? []).map(pluginFile);
    const plan: Plan = { version, problem, variations, plugins, ...readProbes(options), ...readSolveOptions(options) };
    const layout = layOutRows(plan, measuresOf(registry, plan));
    if (out !== undefined) {
      if (options.restart) removeJournal(journalFolder(out));
      await openJournal(journalFolder(out), plan);
    }
    await (slurm && out !== undefined ? runOnSlurm(plan, out, options) : runHere(plan, layout, options));
  });
}
