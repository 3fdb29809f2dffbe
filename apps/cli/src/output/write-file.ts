import { accessSync, constants, existsSync, realpathSync, rmSync, statSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { refuse } from "../input/arguments";
import { refuseFile } from "../input/read-file";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** What the file's ending stands for. It refuses a file that could not be written, so call it before the work. */
export function checkTarget<Kind>(path: string, kinds: Readonly<Record<string, Kind>>, input?: string): Kind {
  const ending = extname(path).toLowerCase();
  if (!Object.hasOwn(kinds, ending)) {
    refuse(`The name ${path} does not say what to write. End it with one of: ${Object.keys(kinds).join(", ")}.`);
  }
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    refuseFile("write", path, error);
  }
  if (existsSync(path)) {
    if (!statSync(path).isFile()) refuse(`Cannot write ${path}: it is not a plain file. Choose another name.`);
    if (input !== undefined && existsSync(input) && realpathSync(input) === realpathSync(path)) {
      refuse(`Writing ${path} would destroy the input. Choose another name.`);
    }
  }
  return kinds[ending];
}

/** Writes beside the file and then renames, so that the file is whole or as it was, even after Ctrl-C. */
export async function writeWhole(path: string, content: string | Uint8Array): Promise<void> {
  const target = existsSync(path) ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.part`);
  const discard = (): void => {
    for (const signal of SIGNALS) process.off(signal, stop);
    rmSync(draft, { force: true });
  };
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await writeFile(draft, content, { flag: "wx", mode: statSync(target, { throwIfNoEntry: false })?.mode });
    await rename(draft, target);
  } catch (error) {
    refuseFile("write", path, error);
  } finally {
    discard();
  }
}
