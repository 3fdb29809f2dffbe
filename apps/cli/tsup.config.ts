import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "tsup";

/** The libraries that are built in ask that their licences travel with them. */
function writeLicences(): void {
  const inputs = Object.keys(JSON.parse(readFileSync("dist/metafile-cjs.json", "utf8")).inputs);
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^licen[cs]e/i.test(name))
      .map((name) => `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, name), "utf8")}`),
  );
  writeFileSync("dist/LICENCES.txt", notices.join("\n\n"));
  rmSync("dist/metafile-cjs.json");
}

/** Each of these solves adds the functions that it calls to the saved bytecode. */
const WARM_UPS = [
  "domain: { x: [0, 1] }\nequation: u'' + exp(u) = 0\nconditions: [u(0) = 0, u(1) = 0]",
  "domain: { x: [0, 1], y: [0, 1] }\nfamily: helmholtz\ndefinitions: { g: sin(3*x + 4*y) }\nexact: { u: g }",
  "domain: { x: [0, pi], t: [0, 1] }\nequation: u_t = u_xx\nconditions: [u(t=0) = sin(x), u = 0 on boundary]",
];

function addLauncher(): void {
  // Node starts CommonJS sooner than an ES module.
  writeFileSync("dist/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/main.js", readFileSync("src/launcher.cjs"), { mode: 0o755 });
  const env = { ...process.env, BARYCOL_SAVE_BYTECODE: "1" };
  for (const input of WARM_UPS) spawnSync(process.execPath, ["dist/main.js", "solve", "-"], { input, env });
}

/** One bundle, in which a command's modules start only when it runs. Only `dependencies` stay outside it. */
export default defineConfig({
  entry: { program: "src/main.ts", "sweep-worker": "src/sweep/worker.ts" },
  format: "cjs",
  outExtension: () => ({ js: ".js" }),
  target: "node20",
  shims: true,
  minify: true,
  clean: true,
  silent: true,
  metafile: true,
  esbuildOptions(options) {
    // The ES builds of libraries lose what is unused.
    options.mainFields = ["module", "main"];
    options.supported = { "dynamic-import": false };
  },
  async onSuccess() {
    writeLicences();
    cpSync("../demo/dist", "dist/demo", { recursive: true });
    addLauncher();
  },
});
