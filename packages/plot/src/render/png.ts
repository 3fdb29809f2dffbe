import type { Figure } from "../figure/figure";
import { renderSvg, type SvgOptions } from "./svg";

/** The two files that drawing needs. The caller reads or fetches them, since only it knows how. */
export interface PngAssets {
  /** `@resvg/resvg-wasm/index_bg.wasm`. */
  readonly wasm: Uint8Array<ArrayBuffer>;
  /** A TrueType font. */
  readonly font: Uint8Array;
}

/** The rasteriser may be started only once. */
let started: Promise<void> | undefined;

/** A figure as a PNG file, at twice its size in pixels. */
export async function renderPng(figure: Figure, { wasm, font }: PngAssets, options?: SvgOptions): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import("@resvg/resvg-wasm");
  started ??= initWasm(wasm);
  await started;
  const drawing = new Resvg(renderSvg(figure, options), {
    fitTo: { mode: "zoom", value: 2 },
    font: { fontBuffers: [font] },
  });
  const picture = drawing.render();
  const bytes = picture.asPng();
  picture.free();
  drawing.free();
  return bytes;
}
