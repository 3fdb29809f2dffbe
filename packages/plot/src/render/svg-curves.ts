import type { CurvePanel } from "../figure/figure";
import { curveColour, type Theme } from "./colours";
import { CHARACTER, type Frame, LEGEND_LINE, legendPlaces } from "./layout";
import { element, pathThrough, pixelOf, text } from "./svg-elements";

const LINE = { fill: "none", "stroke-width": 2, "stroke-linejoin": "round", "stroke-linecap": "round" };

export function drawCurves(panel: CurvePanel, frame: Frame): string[] {
  return panel.curves.flatMap(({ x, y, style }, index) => {
    const colour = curveColour(panel, index);
    const pixels = Array.from(x, (value, j) => pixelOf(panel, frame, value, y[j]));
    const marked = style ? pixels.filter(([cx, cy]) => Number.isFinite(cx + cy)) : [];
    const dots = marked.map(([cx, cy]) =>
      element("circle", { cx, cy, r: marked.length > 100 ? 1.6 : 3.4, fill: colour }),
    );
    return style === "dots" ? dots : [element("path", { d: pathThrough(pixels), stroke: colour, ...LINE }), ...dots];
  });
}

/** The legend sits above the frame, where it hides nothing. */
export function drawLegend(panel: CurvePanel, frame: Frame, theme: Theme): string[] {
  const places = legendPlaces(panel, frame.width);
  return places.flatMap(({ offset, line }, index) => {
    const [x, y] = [frame.left + offset, frame.top - 13 - LEGEND_LINE * (places[places.length - 1].line - line)];
    const { label, style } = panel.curves[index];
    const colour = curveColour(panel, index);
    return [
      style === "dots"
        ? element("circle", { cx: x + 9, cy: y, r: 3.4, fill: colour })
        : element("path", { d: `M${x + 1} ${y}h13`, stroke: colour, ...LINE, "stroke-width": 3 }),
      text(label, { x: x + 20, y: y + 4, fill: theme.ink }, frame.width / CHARACTER),
    ];
  });
}
