import { contours } from "d3-contour";
import { encode } from "fast-png";
import type { MapPanel } from "../figure/figure";
import { colourScale, STEPS, type Theme } from "./colours";
import type { Frame } from "./layout";
import { imageValues, mapPixels } from "./map-pixels";
import { fractionOf, ticksOf } from "./scale";
import { element, pathThrough, pixelOf, rectangle, text } from "./svg-elements";

const CONTOURS = 10;
const BAR = { gap: 14, width: 12 };

function image(frame: Frame, width: number, height: number, data: Uint8ClampedArray): string {
  const bytes = Array.from(encode({ width, height, data, channels: 4 }), (byte) => String.fromCharCode(byte));
  const href = `data:image/png;base64,${btoa(bytes.join(""))}`;
  return element("image", { ...rectangle(frame), preserveAspectRatio: "none", href });
}

/** Level lines, other than at zero, where rounding draws noise on a flat field, and at the ends of the range. */
function contourPath(panel: MapPanel, { left, top, width, height }: Frame): string {
  const { columns, rows, value } = panel;
  const values = [...imageValues(panel)];
  const levels = ticksOf(value, CONTOURS)
    .map((tick) => tick.value)
    .filter((level) => level !== 0 && Math.abs(fractionOf(value, level) - 0.5) < 0.48);
  const tracer = contours().size([columns, rows]);
  const rings = levels.flatMap((level) => tracer.contour(values, level).coordinates.flat());
  const pixel = ([i, j]: readonly number[]): number[] => [left + (width * i) / columns, top + (height * j) / rows];
  return rings.map((ring) => pathThrough(ring.map(pixel))).join("");
}

/** The name of a clip path follows from its shape, so that pictures on one page can share a name only if they agree. */
function nameOf(shape: string): string {
  let hash = 0;
  for (let j = 0; j < shape.length; j++) hash = (Math.imul(hash, 31) + shape.charCodeAt(j)) >>> 0;
  return `clip-${hash.toString(36)}`;
}

export function drawMap(panel: MapPanel, frame: Frame, theme: Theme, withContours: boolean): string[] {
  const { columns, rows, x, y, outline } = panel;
  const box = [
    [x.from, y.from],
    [x.to, y.from],
    [x.to, y.to],
    [x.from, y.to],
  ];
  const rings = (outline ?? [box]).map((ring) => ring.map((point) => pixelOf(panel, frame, point[0], point[1])));
  const d = rings.map((ring) => `${pathThrough(ring)}Z`).join("");
  // Each sample is the centre of a pixel, so the image reaches half a pixel beyond the frame.
  const [dx, dy] = [frame.width / (columns - 1), frame.height / (rows - 1)];
  const wider = {
    left: frame.left - dx / 2,
    top: frame.top - dy / 2,
    width: frame.width + dx,
    height: frame.height + dy,
  };
  const lines = { fill: "none", stroke: "#000", "stroke-opacity": 0.2, "stroke-width": 0.6 };
  return [
    element("clipPath", { id: nameOf(d) }, [element("path", { d, "clip-rule": "evenodd" })]),
    element("g", { "clip-path": `url(#${nameOf(d)})` }, [
      image(wider, columns, rows, mapPixels(panel)),
      withContours ? element("path", { d: contourPath(panel, wider), ...lines }) : "",
    ]),
    outline ? element("path", { d, fill: "none", stroke: theme.faint }) : "",
  ];
}

export function drawColourBar({ value }: MapPanel, frame: Frame, theme: Theme): string[] {
  const bar = { ...frame, left: frame.left + frame.width + BAR.gap, width: BAR.width };
  const pixels = Uint8ClampedArray.from(
    colourScale(value)
      .toReversed()
      .flatMap((colour) => [...colour, 255]),
  );
  const labels = ticksOf(value, Math.min(6, frame.height / 36)).flatMap((tick) => {
    const [x, y] = [bar.left + bar.width, bar.top + bar.height * (1 - fractionOf(value, tick.value))];
    return [
      element("path", { d: `M${x} ${y}h4`, stroke: theme.frame }),
      text(tick.label, { x: x + 7, y: y + 4, fill: theme.faint }),
    ];
  });
  const isLong = value.label.length > 6;
  const heading = { x: bar.left + (isLong ? 40 : 0), y: bar.top - 10, "text-anchor": isLong ? "end" : "start" };
  return [
    image(bar, 1, STEPS, pixels),
    ...labels,
    text(value.label, { ...heading, fill: theme.ink, "font-size": 13 }, 28),
  ];
}
