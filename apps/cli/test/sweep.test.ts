import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { barycol, MAIN, scratchFolder, testWith } from "./barycol";
import { hasSlurm, startSlurm } from "./slurm-cluster";

/** u(1) = a / k, and k = 0 fails. */
const SWEEP = ["sweep", "-e", "u' = a/k", "-c", "u(0) = 0", "-d", "x=0:1", "--at", "x=1"].concat([
  "--vary",
  "k=0:2:3",
  "--vary",
  "a=1:100:2:log",
]);
const tableIn = (cwd: string, name: string): string => readFileSync(join(cwd, name), "utf8");

test("a sweep has a row for every combination, failures among them, in order in its file", () => {
  const cwd = scratchFolder();
  const { status, stdout } = barycol([...SWEEP, "--jobs", "2", "--out", "s.csv"], { cwd });
  const [header, ...rows] = tableIn(cwd, "s.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(header).toEqual(["k", "a", "status", "errorEstimate", "u(x=1)", "message"]);
  expect(rows.map((row) => row[2] === "converged")).toEqual([false, false, true, true, true, true]);
  expect(rows.slice(2).map((row) => Number(row[4]))).toEqual([1, 100, 0.5, 50].map((x) => expect.closeTo(x, 10)));
  expect(stdout.split("\n").sort()).toEqual(tableIn(cwd, "s.csv").split("\n").sort());
  expect([status, readdirSync(cwd)]).toEqual([3, ["s.csv"]]);
});

test("an interrupted sweep does only the runs that are left, and a different one is refused", async () => {
  const cwd = scratchFolder();
  // This solver takes nothing, but logs each run, and hangs at k = 2 while a file says so.
  const accepts = `({ parameters }) => {
    fs.appendFileSync("log", String(parameters.get("k")));
    while (parameters.get("k") === 2 && fs.existsSync("hang"));
    return false;
  }`;
  const solver = `{ name: "spy", summary: "-", accepts: ${accepts}, solve() {} }`;
  writeFileSync(
    join(cwd, "spy.mjs"),
    `import fs from "node:fs"; export default { name: "spy", solvers: [${solver}] };`,
  );
  writeFileSync(join(cwd, "hang"), "");
  const args = [...SWEEP, "--jobs", "1", "--plugin", "spy.mjs", "--out", "s.csv"];
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, timeout: 60_000, killSignal: "SIGKILL" });
  await expect.poll(() => tableIn(cwd, "log"), { timeout: 50_000 }).toMatch(/2$/);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(existsSync(join(cwd, "s.csv"))).toBe(false);

  for (const name of ["hang", "log"]) rmSync(join(cwd, name));
  appendFileSync(join(cwd, "s.csv.runs", "rows-torn.jsonl"), '{"run":5,"sta');
  expect(barycol([...args, "--tolerance", "1e-6"], { cwd }).stderr).toContain("--restart");
  expect(barycol(args, { cwd }).stderr).toContain("4 of 6 runs are done");
  expect(tableIn(cwd, "log")).toBe("22");
  expect(tableIn(cwd, "s.csv").match(/converged/g)).toHaveLength(4);
});

testWith("Debian's slurmctld, slurmd and slurm-client", hasSlurm, "a job array merges to the same table", async () => {
  const cwd = scratchFolder();
  const env = await startSlurm();
  const slurm = (command: string, ...args: string[]): string =>
    String(spawnSync(command, args, { env: { ...process.env, ...env } }).stdout);
  writeFileSync(join(cwd, "p.yaml"), 'title: "$(touch made)\\n#SBATCH --array=9"');
  const out = "a $(touch made).csv";
  const args = [...SWEEP, "p.yaml", "--out", out, "--slurm", "--tasks", "2", "--sbatch=--hold", "--json"];
  const { job, ...submitted } = JSON.parse(barycol(args, { cwd, env }).stdout);
  expect(submitted).toEqual({ status: "submitted", runs: 6, tasks: 2 });
  expect(tableIn(cwd, `${out}.runs/task.sh`)).not.toContain("touch");
  expect(barycol(["sweep", "--merge", "--out", out], { cwd }).stderr).toContain("6 of 6 runs have no row");

  slurm("scontrol", "release", job);
  await expect.poll(() => slurm("squeue", "--noheader"), { timeout: 60_000, interval: 250 }).toBe("");
  barycol(["sweep", "--merge", "--out", out], { cwd });
  barycol([...SWEEP, "--jobs", "1", "--out", "here.csv"], { cwd });
  expect(tableIn(cwd, out)).toBe(tableIn(cwd, "here.csv"));
  expect(readdirSync(cwd)).toEqual([out, "here.csv", "p.yaml"]);
});
