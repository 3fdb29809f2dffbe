import { BarycolError } from "@barycol/errors";
import { decodeArray } from "./numbers";

/** Checks one part of a saved solution and returns it typed. `path` names the part in messages. */
export type Reader<Value> = (value: unknown, path: string) => Value;

export function damaged(path: string, expected: string): never {
  throw new BarycolError(
    "INVALID_PROBLEM",
    `The saved solution is damaged: ${path} must be ${expected}. Save it again.`,
  );
}

export const text: Reader<string> = (value, path) => (typeof value === "string" ? value : damaged(path, "text"));

export const number: Reader<number> = (value, path) =>
  typeof value === "number" && Number.isFinite(value) ? value : damaged(path, "a number");

export const flag: Reader<boolean> = (value, path) =>
  typeof value === "boolean" ? value : damaged(path, "true or false");

export const count: Reader<number> = (value, path) =>
  Number.isSafeInteger(value) && Number(value) >= 0 ? Number(value) : damaged(path, "a whole number");

export const array: Reader<Float64Array> = (value, path) => decodeArray(value) ?? damaged(path, "an array of numbers");

export function optional<Value>(read: Reader<Value>): Reader<Value | undefined> {
  return (value, path) => (value === undefined ? value : read(value, path));
}

export function nullable<Value>(read: Reader<Value>): Reader<Value | null> {
  return (value, path) => (value === null ? value : read(value, path));
}

export function list<Value>(read: Reader<Value>): Reader<Value[]> {
  return (value, path) =>
    Array.isArray(value) ? value.map((item, k) => read(item, `${path}[${k}]`)) : damaged(path, "a list");
}

export function entries(value: unknown, path: string): Map<string, unknown> {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  return isObject ? new Map(Object.entries(value)) : damaged(path, "an object");
}

export function table<Value>(read: Reader<Value>): Reader<Record<string, Value>> {
  return (value, path) =>
    Object.fromEntries([...entries(value, path)].map(([key, item]) => [key, read(item, `${path}.${key}`)]));
}

export function object<Shape>(readers: { readonly [Key in keyof Shape]: Reader<Shape[Key]> }): Reader<Shape> {
  return (value, path) => {
    const found = entries(value, path);
    const read = Object.entries<Reader<unknown>>(readers).map(([key, reader]) => [
      key,
      reader(found.get(key), `${path}.${key}`),
    ]);
    return Object.fromEntries(read) as Shape;
  };
}

/** An object whose `kind` chooses its reader. */
export function byKind<Value extends { readonly kind: string }>(
  readers: {
    readonly [Kind in Value["kind"]]: Reader<Omit<Extract<Value, { kind: Kind }>, "kind">>;
  },
): Reader<Value> {
  const byName = new Map(Object.entries<Reader<object>>(readers));
  return (value, path) => {
    const kind = String(entries(value, path).get("kind"));
    const read = byName.get(kind) ?? damaged(`${path}.kind`, `one of ${[...byName.keys()].join(", ")}`);
    return { kind, ...read(value, path) } as Value;
  };
}
