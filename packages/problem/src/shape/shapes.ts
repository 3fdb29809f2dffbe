import { BarycolError, type ErrorCode } from "@barycol/errors";
import { nearestName } from "@barycol/expression";
import { limits } from "../limits";

type Path = readonly (string | number)[];

/** What a value may look like: both its JSON Schema and the code that checks it, so that the two cannot drift apart. */
export interface Shape {
  readonly schema: Readonly<Record<string, unknown>>;
  /** Completes "must be …". */
  readonly wanted: string;
  /** Whether the value is of the right sort, whatever it holds. */
  readonly fits: (value: unknown) => boolean;
  /** A plain copy, with numbers in quotes made numbers. The tally counts characters and entries. */
  readonly read: (value: unknown, path: Path, tally: { characters: number; entries: number }) => unknown;
}

const NUMBER_PATTERN = "^\\s*[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?\\s*$";
const NUMBER = new RegExp(NUMBER_PATTERN);

const isNumeric = (value: unknown): boolean =>
  typeof value === "number" || (typeof value === "string" && NUMBER.test(value));
const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
const isTable = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === "[object Object]";

function refuse(path: Path, complaint: string, code: ErrorCode = "INVALID_PROBLEM"): never {
  const name = path
    .map((key, j) => (typeof key === "number" ? `[${key}]` : `${j ? "." : ""}${key.slice(0, 60)}`))
    .join("");
  throw new BarycolError(code, `${name || "The problem"} ${complaint}`, { place: { path } });
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (value === null || value === undefined) return "empty";
  if (typeof value === "object")
    return isList(value) ? `a list of ${value.length}` : isTable(value) ? "a table of keys" : "another kind of object";
  return typeof value === "number" || typeof value === "boolean" ? `${value}` : `a ${typeof value}`;
}

function shape(schema: Shape["schema"], wanted: string, fits: Shape["fits"], read: Shape["read"]): Shape {
  return {
    schema,
    wanted,
    fits,
    read: (value, path, tally) =>
      fits(value) ? read(value, path, tally) : refuse(path, `must be ${wanted}, but is ${describe(value)}.`),
  };
}

export const described = (description: string, inner: Shape): Shape => ({
  ...inner,
  schema: { description, ...inner.schema },
});

export const text: Shape = shape(
  { type: "string" },
  "text",
  (value) => typeof value === "string",
  (value, path, tally) => {
    tally.characters += String(value).length;
    return tally.characters > limits.totalLength
      ? refuse(path, `takes the problem past ${limits.totalLength} characters. Shorten it.`, "LIMIT")
      : value;
  },
);

interface Range {
  readonly whole?: boolean;
  readonly least?: number;
  readonly above?: number;
  readonly limit?: number;
}

export function number({ whole, least, above, limit }: Range = {}): Shape {
  const bounds = Object.entries({ minimum: least, exclusiveMinimum: above, maximum: limit }).filter(
    ([, bound]) => bound !== undefined,
  );
  const schema = {
    type: [whole ? "integer" : "number", "string"],
    pattern: NUMBER_PATTERN,
    ...Object.fromEntries(bounds),
  };
  const wanted = `a ${whole ? "whole" : "finite"} number${least === undefined ? "" : ` from ${least} up`}${above === undefined ? "" : ` above ${above}`}`;
  return shape(schema, wanted, isNumeric, (value, path) => {
    const x = Number(value);
    if (!Number.isFinite(x) || (whole && !Number.isInteger(x)) || x < (least ?? x) || x <= (above ?? -Infinity))
      refuse(path, `must be ${wanted}, but is ${x}.`);
    return x > (limit ?? x) ? refuse(path, `is ${x}, above the limit of ${limit}. Lower it.`, "LIMIT") : x;
  });
}

/** The first of the options that the value fits. */
export function either(wanted: string, ...options: Shape[]): Shape {
  return shape(
    { anyOf: options.map(({ schema }) => schema) },
    wanted,
    (value) => options.some(({ fits }) => fits(value)),
    (value, path, tally) => options.find(({ fits }) => fits(value))?.read(value, path, tally),
  );
}

/** Lists that share their entries, as YAML aliases make them, are counted each time. */
function count(length: number, limit: number, path: Path, tally: { entries: number }): void {
  tally.entries += length;
  if (length > limit) refuse(path, `has ${length} entries, above the limit of ${limit}. Use fewer.`, "LIMIT");
  if (tally.entries > 3.5 * limits.samples) refuse(path, "makes the problem too large. Use fewer samples.", "LIMIT");
}

export function list(
  item: Shape,
  wanted: string,
  { least = 0, most = Infinity, limit = limits.entries }: { least?: number; most?: number; limit?: number } = {},
): Shape {
  const fits = (value: unknown): boolean => isList(value) && value.length >= least && value.length <= most;
  return shape(
    { type: "array", items: item.schema, minItems: least, maxItems: Math.min(most, limit) },
    wanted,
    fits,
    (value, path, tally) => {
      const entries = value as ArrayLike<unknown>;
      count(entries.length, limit, path, tally);
      const copy: unknown[] = [];
      for (let j = 0; j < entries.length; j++) copy.push(item.read(entries[j], [...path, j], tally));
      return copy;
    },
  );
}

/** A list, or its only entry. */
export function several(item: Shape, wanted: string, limit?: number): Shape {
  const single: Shape = { ...item, read: (value, path, tally) => [item.read(value, path, tally)] };
  return either(wanted, list(item, wanted, { limit }), single);
}

/** Values under names of the user's choice. */
export function record(item: Shape, wanted: string): Shape {
  return shape(
    { type: "object", additionalProperties: item.schema, maxProperties: limits.entries },
    wanted,
    isTable,
    (value, path, tally) => {
      const entries = Object.entries(value as object);
      count(entries.length, limits.entries, path, tally);
      return Object.fromEntries(
        entries.map(([key, entry]) => [text.read(key, path, tally), item.read(entry, [...path, key], tally)]),
      );
    },
  );
}

/** Fixed keys. One that is left empty counts as absent. */
export function object(
  fields: Readonly<Record<string, Shape>>,
  wanted: string,
  required: readonly string[] = [],
): Shape {
  const properties = Object.fromEntries(Object.entries(fields).map(([key, { schema }]) => [key, schema]));
  return shape(
    { type: "object", properties, required, additionalProperties: false },
    wanted,
    isTable,
    (value, path, tally) => {
      const copy: Record<string, unknown> = {};
      for (const [key, entry] of Object.entries(value as object)) {
        if (!Object.hasOwn(fields, key)) {
          const known = Object.keys(fields).filter((each) => each !== "$schema");
          const nearest = nearestName(key, known);
          refuse(
            [...path, key],
            `is not a known key. ${nearest ? `Did you mean ${nearest}?` : `The keys are: ${known.join(", ")}.`}`,
          );
        }
        if (entry !== undefined && entry !== null) copy[key] = fields[key].read(entry, [...path, key], tally);
      }
      for (const key of required) if (!(key in copy)) refuse(path, `lacks the key ${key}. It must be ${wanted}.`);
      return copy;
    },
  );
}
