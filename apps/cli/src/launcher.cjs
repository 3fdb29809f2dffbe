#!/usr/bin/env node
/**
 * Starts the bundle with the bytecode that V8 saved when it was built, since compiling takes longer than a small solve.
 * Another version of Node rejects that bytecode and compiles as usual.
 */
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

/**
 * A script that starts from saved bytecode cannot use `import()` itself.
 * @param {string} specifier
 * @returns {Promise<unknown>}
 */
exports.importModule = (specifier) => import(specifier);

if (require.main === module) {
  const [filename, bytecode] = ["program.js", "program.bytecode"].map((name) => join(__dirname, name));
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const script = new Script(source, {
    filename,
    cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
  });
  if (process.env.BARYCOL_SAVE_BYTECODE) process.on("exit", () => writeFileSync(bytecode, script.createCachedData()));
  script.runInThisContext()({}, require, { exports: {} }, filename, __dirname);
}
