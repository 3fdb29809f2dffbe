export { convergenceFigure } from "./figure/convergence-figure";
export type { Axis, Curve, CurvePanel, Figure, MapPanel, Panel, Ring } from "./figure/figure";
export { type FigureOptions, solutionFigure } from "./figure/solution-figure";
export { colourAxis, valueAxis } from "./figure/value-axis";
export { type Frame, type Layout, type LayoutOptions, layOut } from "./render/layout";
export { mapPixels } from "./render/map-pixels";
export { type PngAssets, renderPng } from "./render/png";
export { renderSvg, type SvgOptions } from "./render/svg";
export { renderTerminal, type TerminalOptions } from "./render/terminal";
