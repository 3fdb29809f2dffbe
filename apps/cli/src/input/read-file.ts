import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { checkFileSize, type FileKind } from "@barycol/io";
import { refuse } from "./arguments";

const CAUSES: ReadonlyMap<string | undefined, string> = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "a part of the path is not a folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["EROFS", "the disk is read-only"],
  ["ENOSPC", "the disk is full"],
]);

/** Turns a failure of the file system into a refusal, and passes any other error on. */
export function refuseFile(verb: "read" | "write", path: string, error: unknown): never {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (syscall === undefined) throw error;
  return refuse(`Cannot ${verb} ${path}: ${CAUSES.get(code) ?? message}.`);
}

/** A pipe has no size to check beforehand, so it is read in blocks until it ends or passes the limit. */
function readBlocks(descriptor: number, kind: FileKind): Uint8Array {
  checkFileSize(fstatSync(descriptor).size, kind);
  const block = Buffer.allocUnsafe(2 ** 16);
  const blocks: Buffer[] = [];
  for (let total = 0; ; checkFileSize(total, kind)) {
    try {
      const size = readSync(descriptor, block);
      if (size === 0) return Buffer.concat(blocks);
      blocks.push(Buffer.from(block.subarray(0, size)));
      total += size;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return Buffer.concat(blocks);
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** The bytes of a file, or of standard input for `-`. */
export function readFile(path: string, kind: FileKind): Uint8Array {
  let descriptor = 0;
  try {
    if (path !== "-") descriptor = openSync(path, "r");
    return readBlocks(descriptor, kind);
  } catch (error) {
    return refuseFile("read", path, error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}
