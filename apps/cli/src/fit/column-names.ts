import type { SampleTable } from "@barycol/io";

/** `Air temp. (°C)` gives `Air_temp`, and `u(x)` gives `u`. */
function nameOf(heading: string): string {
  const words = heading
    .replace(/\s*[([/].*/s, "")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .match(/[\wΑ-ω]+/g);
  return /^\d|^(?:and|or)$/.test(words?.join("_") ?? "0") ? "" : (words ?? []).join("_");
}

/** The names that formulas use: from the header, and otherwise x, then u or u1, u2, … */
export function columnNames({ header = [], columns }: SampleTable): string[] {
  const names: string[] = [];
  for (const k of columns.keys()) {
    const name = nameOf(header[k] ?? "") || (k === 0 ? "x" : columns.length === 2 ? "u" : `u${k}`);
    names.push(names.includes(name) ? `${name}${k}` : name);
  }
  return names;
}
