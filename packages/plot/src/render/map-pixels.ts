import type { MapPanel } from "../figure/figure";
import { colourScale, colourStep } from "./colours";

/** The values in rows from the top, spread a little beyond a region's edge so that clipping to it leaves no fringe. */
export function imageValues({ columns, rows, values, outline }: MapPanel): Float64Array {
  let image = values.map((_, p) => values[(p % columns) * rows + rows - 1 - Math.floor(p / columns)]);
  for (let pass = 0; outline && pass < 3; pass++) {
    image = image.map((value, p, all) => {
      if (!Number.isNaN(value)) return value;
      const beside = [p % columns > 0 ? p - 1 : p, (p + 1) % columns > 0 ? p + 1 : p, p - columns, p + columns];
      return beside.map((q) => all[q]).find(Number.isFinite) ?? value;
    });
  }
  return image;
}

/** A heat map as red, green, blue and alpha, in rows from the top, as a canvas takes it. Clip it to any outline. */
export function mapPixels(panel: MapPanel): Uint8ClampedArray<ArrayBuffer> {
  const scale = colourScale(panel.value);
  const pixels = new Uint8ClampedArray(4 * panel.values.length);
  imageValues(panel).forEach((value, p) => {
    if (Number.isNaN(value)) return;
    pixels.set(scale[colourStep(panel.value, value)], 4 * p);
    pixels[4 * p + 3] = 255;
  });
  return pixels;
}
