import { plainText } from "@barycol/io";
import type { Figure, Panel } from "../figure/figure";
import { shortNumber } from "../figure/short-number";
import { fractionOf, ticksOf } from "./scale";
import { type Colours, curveLines, inCurveColour, mapLines, mapPainter } from "./terminal-cells";

export interface TerminalOptions {
  /** The width of the terminal. */
  readonly columns?: number;
  /** The height of each plot. */
  readonly rows?: number;
  readonly colours?: Colours;
}

const BAR_CELLS = 18;

function key(panel: Panel, colours: Colours): string {
  if (panel.kind === "curves") {
    if (panel.curves.length < 2) return plainText(panel.y.label);
    const entries = panel.curves.map(({ label }, k) => `${inCurveColour("━", panel, k, colours)} ${plainText(label)}`);
    return `${plainText(panel.y.label)}:  ${entries.join("  ")}`;
  }
  const { label, from, to } = panel.value;
  const paint = mapPainter(panel, colours);
  const levels = Array.from({ length: BAR_CELLS }, (_, k) => from + ((to - from) * (k + 0.5)) / BAR_CELLS);
  const bar = levels.map((level) => paint(level, level)).join("");
  return `${plainText(label)}:  ${shortNumber(from, 3)} ${bar} ${shortNumber(to, 3)}`;
}

function drawPanel(panel: Panel, { columns: room = 80, rows = 14, colours = "none" }: TerminalOptions): string[] {
  const labels = new Map(
    ticksOf(panel.y, rows / 3).map(({ value, label }) => {
      return [Math.max(0, Math.min(rows - 1, Math.floor((1 - fractionOf(panel.y, value)) * rows))), label];
    }),
  );
  const margin = Math.max(1, ...[...labels.values()].map(({ length }) => length));
  const widest = Math.max(10, Math.min(72, room - margin - 8));
  const natural = (2 * rows * (panel.x.to - panel.x.from)) / (panel.y.to - panel.y.from);
  const columns = panel.kind === "map" && panel.toScale ? Math.max(10, Math.min(widest, Math.round(natural))) : widest;
  const canvas = { columns, rows, colours };
  const body = panel.kind === "map" ? mapLines(panel, canvas) : curveLines(panel, canvas);

  const indent = " ".repeat(margin + 1);
  const rule = Array.from({ length: columns }, () => "─");
  let numbers = "";
  for (const { value, label } of ticksOf(panel.x, Math.max(2, columns / 12))) {
    const column = Math.round(fractionOf(panel.x, value) * (columns - 1));
    const start = Math.max(0, margin + 2 + column - (label.length >> 1));
    if (start <= numbers.length) continue;
    rule[column] = "┬";
    numbers = numbers.padEnd(start) + label;
  }
  const upright = panel.kind === "map" ? plainText(panel.y.label) : "";
  return [
    `${indent}${upright.padEnd(1)}${upright && "  "}${key(panel, colours)}${panel.title && `   ${plainText(panel.title)}`}`,
    ...body.map((line, row) => `${(labels.get(row) ?? "").padStart(margin)} ${labels.has(row) ? "┤" : "│"}${line}`),
    `${indent}└${rule.join("")} ${plainText(panel.x.label)}`,
    numbers,
  ];
}

/** The panels of a figure in characters, one below another. */
export function renderTerminal({ panels }: Figure, options: TerminalOptions = {}): string {
  const lines = panels.flatMap((panel) => ["", ...drawPanel(panel, options)]);
  return `${lines.map((line) => line.trimEnd()).join("\n")}\n`;
}
