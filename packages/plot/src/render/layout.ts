import type { Figure, Panel } from "../figure/figure";
import { ticksOf } from "./scale";

/** The plotting area of a panel, in pixels from the figure's top left corner. */
export interface Frame {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** By panel. */
  readonly frames: readonly Frame[];
}

export interface LayoutOptions {
  /** In pixels. Panels wrap to fit. */
  readonly width?: number;
  /** No text, axes or margins: for thumbnails. */
  readonly bare?: boolean;
}

/** An upper estimate of a character's width in labels, in pixels. */
export const CHARACTER = 7.2;
export const LEGEND_LINE = 18;
const NARROWEST_PANEL = 340;
/** Beyond this ratio of its sides, a domain is no longer drawn to scale. */
const MOST_STRETCH = 4;

/** Where each entry of the legend goes: its distance from the frame's left edge, and its line. */
export function legendPlaces(panel: Panel, width: number): { offset: number; line: number }[] {
  if (panel.kind !== "curves" || panel.curves.length < 2) return [];
  let [offset, line] = [0, 0];
  return panel.curves.map(({ label }) => {
    const size = 32 + 0.92 * CHARACTER * label.length;
    if (offset > 0 && offset + size > width + 16) [offset, line] = [0, line + 1];
    offset += size;
    return { offset: offset - size, line };
  });
}

/** The width of the longest label along an upright axis. */
export function labelsWidth(axis: Panel["y"]): number {
  return CHARACTER * Math.max(2, ...ticksOf(axis, 6).map(({ label }) => label.length));
}

function frameSize(panel: Panel, width: number, tallest: number): { width: number; height: number } {
  if (panel.kind === "curves" || !panel.toScale) return { width, height: tallest };
  const ratio = (panel.y.to - panel.y.from) / (panel.x.to - panel.x.from);
  const shown = Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, ratio));
  const height = Math.min(tallest, width * shown);
  return { width: height / shown, height };
}

/** Places the panels in rows. A page can use the frames to find the point under the pointer. */
export function layOut({ title, subtitle, panels }: Figure, options: LayoutOptions = {}): Layout {
  const wanted = panels.length === 4 ? 2 : Math.min(panels.length, 3);
  const isPlan = panels.every((panel) => panel.kind === "map" && panel.toScale);
  const { width = [760, isPlan ? 640 : 760, 1080, 1260][wanted], bare } = options;
  if (bare) {
    const height = Math.round(0.625 * width);
    const size = frameSize(panels[0], width, height);
    return { width, height, frames: [{ left: (width - size.width) / 2, top: (height - size.height) / 2, ...size }] };
  }
  const across = Math.max(1, Math.min(wanted, Math.floor(width / NARROWEST_PANEL)));
  const cell = width / across;
  const before = 44 + Math.max(...panels.map(({ y }) => labelsWidth(y)));
  const room = (panel: Panel): number =>
    Math.max(60, cell - before - (panel.kind === "map" ? 50 + labelsWidth(panel.value) : 24));
  const tallest = Math.min(480, (isPlan ? 0.75 : 0.56) * cell);
  const frames: Frame[] = [];
  let top = 12 + (title ? 28 : 0) + (subtitle ? 18 : 0);
  for (let first = 0; first < panels.length; first += across) {
    const row = panels.slice(first, first + across);
    const legend = Math.max(...row.map((panel) => (legendPlaces(panel, room(panel)).at(-1)?.line ?? -1) + 1));
    const isHeaded = row.some((panel) => panel.title || panel.kind === "map");
    top += 10 + Math.max(isHeaded ? 18 : 0, LEGEND_LINE * (legend + Number(row.some((panel) => panel.title))));
    const sizes = row.map((panel) => frameSize(panel, room(panel), tallest));
    for (const [k, size] of sizes.entries()) {
      frames.push({ left: k * cell + before + (room(row[k]) - size.width) / 2, top, ...size });
    }
    top += Math.max(...sizes.map(({ height }) => height)) + 50;
  }
  return { width, height: Math.ceil(top + 4), frames };
}
