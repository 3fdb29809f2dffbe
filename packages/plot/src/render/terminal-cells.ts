import { rgb } from "d3-color";
import type { CurvePanel, MapPanel } from "../figure/figure";
import { colourScale, colourStep, curveColour } from "./colours";
import { fractionOf } from "./scale";

/** How many colours the terminal shows. */
export type Colours = "none" | "256" | "full";

export interface Canvas {
  readonly columns: number;
  readonly rows: number;
  readonly colours: Colours;
}

/** The bit of each dot of a Braille cell, by row and column. */
const DOTS = [
  [1, 8],
  [2, 16],
  [4, 32],
  [64, 128],
];
const SHADES = ".:-=+*#%@";

function code(layer: 38 | 48, [r, g, b]: readonly number[], colours: Colours): string {
  // The steps of xterm's colour cube are 0, 95, 135, 175, 215 and 255.
  const step = (value: number): number => (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)));
  return colours === "full" ? `${layer};2;${r};${g};${b}` : `${layer};5;${16 + 36 * step(r) + 6 * step(g) + step(b)}`;
}

/** Text in the colour of one of the panel's curves. */
export function inCurveColour(text: string, panel: CurvePanel, index: number, colours: Colours): string {
  const { r, g, b } = rgb(curveColour(panel, index));
  return colours === "none" ? text : `\x1b[${code(38, [r, g, b], colours)}m${text}\x1b[0m`;
}

/** Curves in Braille, at 2 × 4 dots a character. */
export function curveLines(panel: CurvePanel, { columns, rows, colours }: Canvas): string[] {
  const cells = Array.from({ length: rows }, () => Array.from({ length: columns }, () => ({ bits: 0, curve: 0 })));
  panel.curves.forEach(({ x, y, style }, curve) => {
    const dots = Array.from(x, (value, j) => [
      fractionOf(panel.x, value) * (2 * columns - 1),
      (1 - fractionOf(panel.y, y[j])) * (4 * rows - 1),
    ]);
    dots.forEach(([i1, j1], k) => {
      const [i0, j0] = style === "dots" || k === 0 ? dots[k] : dots[k - 1];
      const steps = Math.min(Math.ceil(Math.max(Math.abs(i1 - i0), Math.abs(j1 - j0), 1)), 4 * (columns + rows));
      for (let s = 0; s <= steps; s++) {
        const [i, j] = [Math.round(i0 + ((i1 - i0) * s) / steps), Math.round(j0 + ((j1 - j0) * s) / steps)];
        const cell = cells[j >> 2]?.[i >> 1];
        if (cell) Object.assign(cell, { bits: cell.bits | DOTS[j & 3][i & 1], curve });
      }
    });
  });
  const shown = ({ bits, curve }: { bits: number; curve: number }): string =>
    bits === 0 ? " " : inCurveColour(String.fromCharCode(0x2800 + bits), panel, curve, colours);
  return cells.map((row) => row.map(shown).join(""));
}

/** A function that gives one character for two values, one above the other. */
export function mapPainter({ value }: MapPanel, colours: Colours): (upper: number, lower: number) => string {
  const scale = colourScale(value);
  const paint = (layer: 38 | 48, level: number): string => code(layer, scale[colourStep(value, level)], colours);
  return (upper, lower) => {
    const inside = [upper, lower].filter(Number.isFinite);
    if (inside.length === 0) return " ";
    if (colours === "none") return SHADES[(colourStep(value, inside[0]) * SHADES.length) >> 8];
    if (inside.length === 2) return `\x1b[${paint(38, upper)};${paint(48, lower)}m▀\x1b[0m`;
    return `\x1b[${paint(38, inside[0])}m${Number.isFinite(upper) ? "▀" : "▄"}\x1b[0m`;
  };
}

export function mapLines(panel: MapPanel, { columns, rows, colours }: Canvas): string[] {
  const paint = mapPainter(panel, colours);
  const at = (i: number, j: number): number => {
    const column = Math.round(((i + 0.5) / columns) * (panel.columns - 1));
    return panel.values[column * panel.rows + Math.round((1 - (j + 0.5) / (2 * rows)) * (panel.rows - 1))];
  };
  return Array.from({ length: rows }, (_, j) =>
    Array.from({ length: columns }, (_, i) => paint(at(i, 2 * j), at(i, 2 * j + 1))).join(""),
  );
}
