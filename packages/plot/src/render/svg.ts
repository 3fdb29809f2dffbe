import type { Figure, Panel } from "../figure/figure";
import { type Theme, themes } from "./colours";
import { CHARACTER, type Frame, type LayoutOptions, LEGEND_LINE, labelsWidth, layOut, legendPlaces } from "./layout";
import { ticksOf } from "./scale";
import { drawCurves, drawLegend } from "./svg-curves";
import { element, pixelOf, rectangle, text } from "./svg-elements";
import { drawColourBar, drawMap } from "./svg-map";

export interface SvgOptions extends LayoutOptions {
  readonly theme?: keyof typeof themes;
}

function drawAxes(panel: Panel, frame: Frame, theme: Theme): string[] {
  const { left, top, width, height } = frame;
  const bottom = top + height;
  const mark = (tick: string, line: string): string[] => [
    element("path", { d: tick, stroke: theme.frame }),
    panel.kind === "curves" ? element("path", { d: line, stroke: theme.grid }) : "",
  ];
  const along = ticksOf(panel.x, Math.max(2, width / Math.max(70, 1.8 * labelsWidth(panel.x)))).flatMap(
    ({ value, label }) => {
      const [x] = pixelOf(panel, frame, value, panel.y.from);
      const place = { x, y: bottom + 19, "text-anchor": "middle", fill: theme.faint };
      return [...mark(`M${x} ${bottom}v4`, `M${x} ${top}V${bottom}`), text(label, place)];
    },
  );
  const up = ticksOf(panel.y, Math.min(6, height / 40)).flatMap(({ value, label }) => {
    const [, y] = pixelOf(panel, frame, panel.x.from, value);
    const place = { x: left - 8, y: y + 4, "text-anchor": "end", fill: theme.faint };
    return [...mark(`M${left} ${y}h-4`, `M${left} ${y}h${width}`), text(label, place)];
  });
  const name = { "text-anchor": "middle", fill: theme.ink, "font-size": 13 };
  const turn = panel.y.label.length > 2 ? " rotate(-90)" : "";
  const transform = `translate(${left - 20 - labelsWidth(panel.y)} ${top + height / 2 + (turn ? 0 : 4)})${turn}`;
  return [
    ...along,
    ...up,
    element("rect", { ...rectangle(frame), fill: "none", stroke: theme.frame }),
    text(panel.x.label, { x: left + width / 2, y: bottom + 38, ...name }, width / CHARACTER),
    text(panel.y.label, { transform, ...name }, height / CHARACTER),
  ];
}

function drawPanel(panel: Panel, frame: Frame, theme: Theme, bare = false): string[] {
  const data = panel.kind === "map" ? drawMap(panel, frame, theme, !bare) : drawCurves(panel, frame);
  if (bare) return data;
  const legendLines = (legendPlaces(panel, frame.width).at(-1)?.line ?? -1) + 1;
  const heading = { x: frame.left, y: frame.top - 10 - LEGEND_LINE * legendLines, fill: theme.ink, "font-size": 13 };
  return [
    ...drawAxes(panel, frame, theme),
    ...data,
    ...(panel.kind === "map" ? drawColourBar(panel, frame, theme) : drawLegend(panel, frame, theme)),
    text(panel.title, heading, frame.width / CHARACTER),
  ];
}

/** A figure as an SVG document that needs no other file, style sheet or script. */
export function renderSvg(figure: Figure, options: SvgOptions = {}): string {
  const theme = themes[options.theme ?? "light"];
  const { width, height, frames } = layOut(figure, options);
  const { title, subtitle = "" } = figure;
  const heading = [
    text(title, { x: 20, y: 30, fill: theme.ink, "font-size": 17 }, (width - 40) / 9.4),
    text(subtitle, { x: 20, y: title ? 49 : 22, fill: theme.faint }, (width - 40) / CHARACTER),
  ];
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` };
  const font = { "font-family": "system-ui, 'DejaVu Sans', sans-serif", "font-size": 12 };
  return element("svg", { ...root, role: "img", "aria-label": title || "Plot", ...font }, [
    element("rect", { width, height, fill: theme.paper }),
    ...(options.bare ? [] : heading),
    ...frames.flatMap((frame, k) => drawPanel(figure.panels[k], frame, theme, options.bare)),
  ]);
}
