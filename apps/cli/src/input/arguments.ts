import { BarycolError } from "@barycol/errors";
import type { Point } from "@barycol/solution";
import { constantValue } from "./constant-value";

export function refuse(message: string): never {
  throw new BarycolError("INVALID_ARGUMENT", message);
}

/** Splits at the separators that lie outside parentheses. */
export function splitList(text: string, separator = ","): string[] {
  const items = [""];
  let depth = 0;
  for (const sign of text) {
    depth += Number(sign === "(") - Number(sign === ")");
    if (sign === separator && depth === 0) items.push("");
    else items[items.length - 1] += sign;
  }
  return items.map((item) => item.trim());
}

/** `name=value`, split at the first equals sign. */
export function readPair(option: string, text: string): [string, string] {
  const [name, ...rest] = text.split("=");
  const value = rest.join("=").trim();
  if (name.trim() && value) return [name.trim(), value];
  return refuse(`${option} takes name=value, but has "${text}".`);
}

/** The pairs of an option that may be repeated, and may hold several with commas between. */
export function readPairs(option: string, texts: readonly string[] = []): [string, string][] {
  return texts.flatMap((text) => splitList(text)).map((text) => readPair(option, text));
}

/** A number if the text is one, and otherwise the text. */
export function numberOrText(text: string): number | string {
  return /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(text) ? Number(text) : text;
}

/** A number, or a formula for one, such as `pi/2`. */
export function readNumber(option: string, text: string): number {
  const plain = numberOrText(text);
  const value = typeof plain === "number" ? plain : constantValue(text);
  return Number.isFinite(value)
    ? value
    : refuse(`${option} has "${text}" where it needs a number, such as 0.5 or pi/2.`);
}

export function readCount(option: string, text: string): number {
  const count = numberOrText(text);
  if (typeof count === "number" && Number.isSafeInteger(count) && count > 0) return count;
  return refuse(`${option} has "${text}" where it needs a whole number above 0.`);
}

export function readPoint(option: string, text: string): Point {
  const pairs = readPairs(option, [text]);
  const twice = pairs.find(([name], k) => pairs.findIndex(([other]) => other === name) < k);
  if (twice) refuse(`${option} ${text} gives ${twice[0]} twice. Use one ${option} for each point.`);
  return Object.fromEntries(pairs.map(([name, value]) => [name, readNumber(option, value)]));
}
