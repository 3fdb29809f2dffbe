import type { Formula, Table } from "./formula";

const keys: WeakMap<Formula, string> = new WeakMap();
const tableNumbers: WeakMap<Table, number> = new WeakMap();
let tableCount: number = 0;

/** Longer keys are hashed: a graph with shared parts can stand for a text of exponential length. */
const LONGEST = 160;

/** 128 bits from four multiply-and-rotate lanes that feed each other. */
function digest(text: string): string {
  let [a, b, c, d] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 0x452821e6];
  for (let j = 0; j < text.length + 4; j++) {
    const code = j < text.length ? text.charCodeAt(j) : 0;
    a = Math.imul(a ^ code ^ (d >>> 15), 0x85ebca6b);
    b = Math.imul(b ^ code ^ (a >>> 13), 0xc2b2ae35);
    c = Math.imul(c ^ code ^ (b >>> 16), 0x27d4eb2f);
    d = Math.imul(d ^ code ^ (c >>> 14), 0x9e3779b1);
  }
  return `#${a.toString(36)}.${b.toString(36)}.${c.toString(36)}.${d.toString(36)}`;
}

function spell(f: Exclude<Formula, { kind: "constant" | "variable" | "scalar" | "imaginary" }>): string {
  switch (f.kind) {
    case "unknown":
      return `u${f.index}_${f.orders.join()}${f.at ? `@(${Array.from(f.at, (p) => (p ? keyOf(p) : "")).join()})` : ""}`;
    case "operation":
      return `${f.name}(${f.operands.map(keyOf).join()})`;
    case "tabulated":
      if (!tableNumbers.has(f.table)) tableNumbers.set(f.table, tableCount++);
      return `table${tableNumbers.get(f.table)}_${f.order}(${keyOf(f.argument)})`;
    case "caputo":
      return `caputo(${keyOf(f.operand)},${f.variable},${f.order})`;
    case "integral":
      return `integral(${keyOf(f.integrand)},${f.variable},${keyOf(f.from)},${keyOf(f.to)})`;
  }
}

/** A short text that is the same for formulas of the same structure, for use in maps. */
export function keyOf(f: Formula): string {
  if (f.kind === "constant") return `${f.value}`;
  if (f.kind === "variable") return `x${f.index}`;
  if (f.kind === "scalar") return `{${f.name}}`;
  if (f.kind === "imaginary") return "i";
  let key = keys.get(f);
  if (key === undefined) {
    key = spell(f);
    if (key.length > LONGEST) key = digest(key);
    keys.set(f, key);
  }
  return key;
}
