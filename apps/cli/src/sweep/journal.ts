import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { refuse } from "../input/arguments";
import { refuseFile } from "../input/read-file";
import { writeWhole } from "../output/write-file";
import type { Plan } from "./plan";
import type { Row } from "./rows";

/**
 * An unfinished sweep is a folder with its plan and its rows so far. Each process appends to a file of its own, since
 * appends from several machines to one file may overwrite one another.
 */
const PLAN_FILE = "plan.json";
const OWN_FILES = /^(?:plan\.json|rows-.*\.jsonl|task\.sh|slurm-.*\.log)$/;

export const journalFolder = (out: string): string => `${out}.runs`;

function parsed<Value>(text: string): Value[] {
  try {
    return [JSON.parse(text)];
  } catch {
    return [];
  }
}

export function readPlan(folder: string): Plan {
  const file = join(folder, PLAN_FILE);
  const [plan] = existsSync(file) ? parsed<Plan>(readFileSync(file, "utf8")) : [];
  if (Array.isArray(plan?.variations)) return plan;
  return refuse(`There is no unfinished sweep in ${folder}. Give the --out that the sweep was started with.`);
}

/** The rows so far, by run. A line that an interruption cut short is left out, and so its run is done again. */
export function readRows(folder: string): Map<number, Row> {
  const files = readdirSync(folder).filter((name) => name.endsWith(".jsonl"));
  const lines = files.flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"));
  return new Map(lines.flatMap((line) => parsed<Row>(line)).map((row) => [row.run, row]));
}

export function rowAppender(folder: string): (row: Row) => void {
  const file = join(folder, `rows-${randomUUID()}.jsonl`);
  return (row) => {
    try {
      appendFileSync(file, `${JSON.stringify(row)}\n`);
    } catch (error) {
      refuseFile("write", file, error);
    }
  };
}

/** Removes what a sweep put in the folder, and the folder if that was all. */
export function removeJournal(folder: string): void {
  if (!existsSync(folder)) return;
  for (const name of readdirSync(folder)) if (OWN_FILES.test(name)) rmSync(join(folder, name));
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Starts a journal, or takes up that of the same sweep. */
export async function openJournal(folder: string, plan: Plan): Promise<void> {
  const file = join(folder, PLAN_FILE);
  if (existsSync(file)) {
    if (readFileSync(file, "utf8") === JSON.stringify(plan)) return;
    refuse(
      `${folder} holds a different sweep that is unfinished. Add --restart to discard it, or choose another --out.`,
    );
  }
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    refuseFile("write", folder, error);
  }
  await writeWhole(file, JSON.stringify(plan));
}
