import { BarycolError } from "@barycol/errors";

/** The largest files that are read, in bytes. */
export const fileLimits = { problem: 2 ** 21, samples: 2 ** 25, solution: 2 ** 28 } as const;

export type FileKind = keyof typeof fileLimits;

const CURES: Readonly<Record<FileKind, string>> = {
  problem: 'Move long tables to a CSV file and name it under "data".',
  samples: "Thin out its rows.",
  solution: 'Save fewer instants, with "times".',
};

/** Throws `LIMIT` for a file that is too large. Call it before reading the file. */
export function checkFileSize(bytes: number, kind: FileKind): void {
  if (bytes <= fileLimits[kind]) return;
  const limit = `${fileLimits[kind] / 2 ** 20} MiB`;
  throw new BarycolError("LIMIT", `The ${kind} file is larger than the limit of ${limit}. ${CURES[kind]}`);
}
