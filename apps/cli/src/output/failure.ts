import { BarycolError, type Place } from "@barycol/errors";
import { plainText } from "@barycol/io";
import { CommanderError } from "commander";
import { printJson } from "./print";
import { clearProgress } from "./progress";

/** An error at a line of a file. */
export class FileError extends BarycolError {
  readonly file: string;

  constructor(cause: BarycolError, file: string, place: Place) {
    super(cause.code, cause.message, { place, figures: cause.figures, cause });
    this.file = file === "-" ? "standard input" : file;
  }
}

/** Characters of a long formula that are shown on each side of the fault. */
const CONTEXT = 50;

function pointer({ text, start, end }: Place): string[] {
  if (text === undefined) return [];
  const first = Math.max(0, (start ?? 0) - CONTEXT);
  const shown = `  ${text.slice(first, (start ?? 0) + 2 * CONTEXT)}`;
  if (start === undefined) return [shown];
  return [shown, `  ${" ".repeat(start - first)}${"^".repeat(Math.max(1, Math.min(CONTEXT, (end ?? 0) - start)))}`];
}

/** The code and message of anything that was thrown. A code of `INTERNAL` is a fault of ours or of a plugin. */
export function describeFailure(error: unknown): { code: string; message: string } {
  if (error instanceof BarycolError) return { code: error.code, message: error.message };
  if (error instanceof CommanderError) {
    const cause = error.message
      .replace(/^error: /, "")
      .replace(/\.$/, "")
      .replaceAll("\n", " ");
    return { code: "INVALID_ARGUMENT", message: `${cause}. See --help.` };
  }
  const cause = error instanceof Error ? error.message : String(error);
  const message = `${cause}. This is a fault in Barycol or a plugin; BARYCOL_DEBUG=1 shows where.`;
  return { code: "INTERNAL", message };
}

/** Tells of a failure, and returns the exit status: 2 for input that is refused, and otherwise 3. */
export function reportFailure(error: unknown, asJson: boolean): number {
  clearProgress();
  const { code, message } = describeFailure(error);
  const { place, figures, isRefusal = error instanceof CommanderError } = error instanceof BarycolError ? error : {};
  if (process.env.BARYCOL_DEBUG) console.error(error);
  if (asJson) printJson({ status: "error", code, message, place, figures });
  else {
    const file = place?.line && (error as FileError).file;
    const where = file ? `${[file, place.line, place.column].filter(Boolean).join(":")}: ` : "";
    const lines = [...`${where}error ${code}: ${message}`.split("\n"), ...pointer(place ?? {})];
    process.stderr.write(`${lines.map(plainText).join("\n")}\n`);
  }
  return isRefusal ? 2 : 3;
}
