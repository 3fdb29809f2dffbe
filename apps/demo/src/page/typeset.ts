import katex from "katex";
import type { Understanding } from "../protocol";
import { byId, make } from "./dom";

function line(className: string, latex: string): HTMLElement {
  const element = make("div", { className });
  katex.render(`\\displaystyle ${latex}`, element, { throwOnError: false, strict: false, trust: false });
  return element;
}

let shown = "";

export function showTypeset({ equations, conditions }: Understanding): void {
  const key = JSON.stringify([equations, conditions]);
  if (key === shown) return;
  shown = key;
  const given = make("div", { className: "conditions" }, ...conditions.map((latex) => line("condition", latex)));
  byId("understood").replaceChildren(...equations.map((latex) => line("equation", latex)), given);
}
