import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Figure, type FigureOptions, renderPng, renderSvg, renderTerminal, solutionFigure } from "@barycol/plot";
import type { Solution } from "@barycol/solution";
import { PICTURE_FILES } from "./file-kinds";
import { print } from "./print";
import { checkTarget, writeWhole } from "./write-file";

/** More would push the summary off the screen. */
const MOST_PREVIEWS = 2;

function png(figure: Figure): Promise<Uint8Array> {
  const asset = (name: string): Buffer<ArrayBuffer> => readFileSync(createRequire(import.meta.url).resolve(name));
  const [wasm, font] = ["@resvg/resvg-wasm/index_bg.wasm", "dejavu-fonts-ttf/ttf/DejaVuSans.ttf"].map(asset);
  return renderPng(figure, { wasm, font });
}

export async function writePictures(paths: readonly string[], figure: Figure): Promise<void> {
  for (const path of paths) {
    await writeWhole(path, checkTarget(path, PICTURE_FILES) === "png" ? await png(figure) : renderSvg(figure));
  }
}

export function preview(figure: Figure): void {
  const { isTTY, columns } = process.stdout;
  const depth = isTTY ? process.stdout.getColorDepth() : 1;
  const colours = depth >= 24 ? "full" : depth >= 4 ? "256" : "none";
  const panels = figure.panels.slice(figure.panels[0].title.startsWith("t =") ? -1 : 0).slice(0, MOST_PREVIEWS);
  print(renderTerminal({ ...figure, panels }, { columns: columns || 80, colours }));
}

export async function drawSolution(
  solution: Solution,
  paths: readonly string[],
  options: FigureOptions,
): Promise<void> {
  await writePictures(paths, solutionFigure(solution, options));
}

export function previewSolution(solution: Solution, options: FigureOptions): void {
  preview(solutionFigure(solution, { ...options, points: 72 }));
}
