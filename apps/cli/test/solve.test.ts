import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { barycol, example, MAIN, scratchFolder } from "./barycol";

const BRATU = ["-e", "u'' + exp(u) = 0", "-c", "u(0) = 0", "-c", "u(1) = 0", "-d", "x=0:1"];
/** u(1/2) = 2 ln cosh(θ/4) and u'(0) = θ tanh(θ/4), where θ = √2 cosh(θ/4). */
const THETA = Array.from({ length: 60 }).reduce<number>((theta) => Math.SQRT2 * Math.cosh(theta / 4), 1);
const MIDDLE = 2 * Math.log(Math.cosh(THETA / 4));

test("an equation typed on the command line gives one JSON object", () => {
  const { status, stdout, stderr } = barycol([
    "solve",
    ...BRATU,
    "--at",
    "x=1/2",
    "--at",
    "x=0",
    "--eval",
    "u_x",
    "--json",
  ]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({
    status: "converged",
    warnings: [],
    values: [
      { at: { x: 0.5 }, u: expect.closeTo(MIDDLE, 10) },
      { u_x: expect.closeTo(THETA * Math.tanh(THETA / 4), 9) },
    ],
  });
});

test("the summary names the status, the kernels and a value, from standard input too", () => {
  const input = readFileSync(example("bratu.yaml"), "utf8").replace("lambda: 1", "lambda: 3");
  const { stdout } = barycol(["solve", "-", "--set", "λ=1", "--preview"], { input });
  expect(stdout).toMatch(/status +converged[\s\S]*WebAssembly SIMD[\s\S]*u\(x=0.5\) +0\.140539214[\s\S]*[⠁-⣿]/);
});

test("pinned points exit with 0, and a tolerance out of reach with 3 and a warning", () => {
  const fixed = barycol(["solve", ...BRATU, "--points", "9", "--json"]);
  expect([fixed.status, JSON.parse(fixed.stdout)]).toMatchObject([0, { status: "fixed", points: { x: 9 } }]);
  const { status, stdout, stderr } = barycol(["solve", ...BRATU, "--tolerance", "1e-18"]);
  expect([status, stdout, stderr]).toEqual([
    3,
    expect.stringContaining("inaccurate"),
    expect.stringContaining("warning"),
  ]);
});

test("a mistake in a file is shown at its line and character, without a stack trace", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "p.yaml"), readFileSync(example("bratu.yaml"), "utf8").replace("exp(u)", "exq(u)"));
  const { status, stdout, stderr } = barycol(["solve", "p.yaml"], { cwd });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^p\.yaml:5:18: error UNKNOWN_NAME: .*\n {2}u'' \+ lambda\*exq\(u\) = 0\n {15}\^+\n$/);
});

test.each([
  [["missing.yaml"], 2, "INVALID_ARGUMENT", /no such file/],
  [["helmholtz/ex11"], 2, "UNKNOWN_NAME", /helmholtz\/ex1/],
  [[...BRATU, "--tolerence", "1"], 2, "INVALID_ARGUMENT", /--tolerance/],
  [[example("bratu.yaml"), "--set", "lamda=2"], 2, "UNKNOWN_NAME", /lambda/],
  [[example("heat.yaml"), "--at", "x=1"], 2, "INVALID_ARGUMENT", /--at has no value for t/],
  [[...BRATU, "--at", "x=2"], 2, "OUT_OF_DOMAIN", /\[0, 1\]/],
  [[...BRATU, "--out", "nowhere/u.csv"], 2, "INVALID_ARGUMENT", /Cannot write/],
  [[example("bratu.yaml"), "--set", "lambda=5"], 3, "NO_CONVERGENCE", /./],
])("solve %j exits with %i and %s", (args, status, code, message) => {
  const outcome = barycol(["solve", ...args, "--json"]);
  expect(JSON.parse(outcome.stdout)).toMatchObject({ status: "error", code, message: expect.stringMatching(message) });
  expect(outcome.status).toBe(status);
});

test("a saved solution is evaluated and drawn later, in the caller's folder under npm start", () => {
  const cwd = scratchFolder();
  const env = { INIT_CWD: cwd, npm_lifecycle_event: "start", npm_package_name: "barycol-workspace" };
  barycol(["solve", ...BRATU, "--out", "u.json"], { env });
  const { stdout } = barycol(["solve", "u.json", "--at", "x=0.5", "--plot", "u.png", "--plot", "u.svg", "--json"], {
    cwd,
  });
  expect(JSON.parse(stdout).values[0].u).toBeCloseTo(MIDDLE, 10);
  expect(readdirSync(cwd)).toEqual(["u.json", "u.png", "u.svg"]);
  expect(readFileSync(join(cwd, "u.png")).toString("latin1", 1, 4)).toBe("PNG");
});

test("a data file is found beside its problem", () => {
  const { stdout } = barycol([
    "solve",
    example("measured-source.yaml"),
    "--tolerance",
    "1e-6",
    "--at",
    "x=0.31",
    "--eval",
    "u_xx",
    "--json",
  ]);
  expect(JSON.parse(stdout).values[0].u_xx).toBeCloseTo(-Math.exp(-0.31) * Math.sin(6 * 0.31), 4);
});

test("a plugin's family is solved and listed, and a malformed plugin is refused", () => {
  const cwd = scratchFolder();
  const defaults = { domain: { x: [0, 1] }, parameters: { k: 2 }, equation: "u' = k", conditions: ["u(0) = 0"] };
  const plugin = { name: "ramp", families: [{ name: "ramp", title: "Ramp", summary: "A line.", defaults }] };
  writeFileSync(join(cwd, "good.mjs"), `export default ${JSON.stringify(plugin)};`);
  writeFileSync(join(cwd, "bad.mjs"), 'export default { name: "bad", families: [{ name: "bad" }] };');
  expect(barycol(["solve", "ramp", "--plugin", "good.mjs", "--set", "k=3"], { cwd }).stdout).toMatch(
    /u\(x=0.5\) +1.5\b/,
  );
  expect(barycol(["list", "ramp", "--plugin", "./good.mjs"], { cwd }).stdout).toMatch(/u' = k[\s\S]*k = 2/);
  expect(barycol(["list", "--plugin", "bad.mjs"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("title"),
  });
});

test("Ctrl-C ends a solve that never yields, and leaves the old file as it was", async () => {
  const cwd = scratchFolder();
  const solver = '{ name: "spin", summary: "-", accepts: () => true, solve() { writeSync(1, "busy"); for (;;); } }';
  writeFileSync(
    join(cwd, "spin.mjs"),
    `import { writeSync } from "node:fs"; export default { name: "spin", solvers: [${solver}] };`,
  );
  writeFileSync(join(cwd, "u.csv"), "old");
  const args = [MAIN, "solve", ...BRATU, "--plugin", "spin.mjs", "--out", "u.csv"];
  const child = spawn(process.execPath, args, { cwd, timeout: 60_000, killSignal: "SIGKILL" });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readFileSync(join(cwd, "u.csv"), "utf8")).toBe("old");
});
