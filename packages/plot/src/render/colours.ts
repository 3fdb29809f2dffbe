import { rgb } from "d3-color";
import { interpolatePlasma, interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";
import type { Axis, CurvePanel } from "../figure/figure";

/** After Okabe and Ito (2008): distinct under the common kinds of colour blindness, on light and on dark. */
const DISTINCT = ["#1f77c9", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8a6fd1", "#8c8c8c"];

export const themes = {
  light: { paper: "#ffffff", ink: "#1c2430", faint: "#5d6877", frame: "#aeb6c2", grid: "#e9ecf1" },
  dark: { paper: "#14181f", ink: "#e6eaf0", faint: "#9aa5b4", frame: "#4d5766", grid: "#252c37" },
} as const;

export type Theme = (typeof themes)[keyof typeof themes];

export function curveColour({ curves, ordered }: CurvePanel, index: number): string {
  if (!ordered) return DISTINCT[index % DISTINCT.length];
  return interpolatePlasma(0.12 + (0.7 * index) / Math.max(curves.length - 1, 1));
}

/** Odd, so that rounding errors on both sides of zero get one colour. */
export const STEPS = 255;

/** Red, green and blue of each step along a colour bar. */
export function colourScale({ from, to }: Axis): number[][] {
  return Array.from({ length: STEPS }, (_, step) => {
    const { r, g, b } = rgb(
      from === -to ? interpolateRdBu(1 - step / (STEPS - 1)) : interpolateViridis(step / (STEPS - 1)),
    );
    return [r, g, b];
  });
}

/** The step of the colour scale for a value. */
export function colourStep({ from, to }: Axis, value: number): number {
  return Math.max(0, Math.min(STEPS - 1, Math.floor((STEPS * (value - from)) / (to - from))));
}
