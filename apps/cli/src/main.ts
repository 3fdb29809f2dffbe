import { CommanderError } from "commander";
import { reportFailure } from "./output/failure";
import { createProgram } from "./program";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? process.exitCode : reportFailure(error, false));
});

// `npm start` moves to the workspace. Under other scripts, paths mean what the script's author meant.
const { INIT_CWD, npm_lifecycle_event, npm_package_name } = process.env;
if (INIT_CWD && npm_lifecycle_event === "start" && npm_package_name === "barycol-workspace") process.chdir(INIT_CWD);

createProgram()
  .parseAsync()
  .catch((error) => {
    const isHelp = error instanceof CommanderError && (error.exitCode === 0 || error.code === "commander.help");
    process.exitCode = isHelp ? 2 * error.exitCode : reportFailure(error, process.argv.includes("--json"));
  });
