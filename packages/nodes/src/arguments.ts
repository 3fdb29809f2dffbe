import { BarycolError } from "@barycol/errors";
import type { Interval } from "./types";

/** Refuses an argument of a library call. */
export function refuseArgument(message: string): never {
  throw new BarycolError("INVALID_ARGUMENT", message);
}

/** Refuses anything but a whole number from `least` up. */
export function checkWholeNumber(name: string, value: number, least: number): void {
  if (!Number.isInteger(value) || value < least) {
    refuseArgument(`${name} is ${value}. Give a whole number of at least ${least}.`);
  }
}

/** Refuses anything but a finite number above zero. */
export function checkPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) refuseArgument(`${name} is ${value}. Give a finite number above 0.`);
}

/** Refuses an interval that is empty, reversed or unbounded. */
export function checkInterval(interval: Interval): void {
  if (!(Number.isFinite(interval?.[0]) && Number.isFinite(interval[1]) && interval[0] < interval[1])) {
    refuseArgument(`The interval is [${interval}]. Give two finite numbers, the lower one first.`);
  }
}

/** A loop of its own for one type of list, which the engine then compiles for that type alone. */
function isAllFinite(values: Float64Array): boolean {
  for (let j = 0; j < values.length; j++) if (!Number.isFinite(values[j])) return false;
  return true;
}

/** Refuses the first entry that is not a finite number, by its index. */
export function checkFinite(name: string, values: ArrayLike<number>): void {
  if (values instanceof Float64Array && isAllFinite(values)) return;
  if (typeof values?.length !== "number") refuseArgument(`${name} is not a list. Give an array of numbers.`);
  for (let j = 0; j < values.length; j++) {
    if (!Number.isFinite(values[j])) {
      refuseArgument(`${name}[${j}] is ${values[j]}, not a finite number. Correct that entry or leave it out.`);
    }
  }
}

/** The entry of a table of variants, or a refusal that lists the names. */
export function pickByName<Entry>(kind: string, table: Readonly<Record<string, Entry>>, name: string): Entry {
  if (Object.hasOwn(table, name)) return table[name];
  return refuseArgument(`There is no ${kind} "${name}". Choose one of ${Object.keys(table).join(", ")}.`);
}
