import { checkInterval, checkPositive, refuseArgument } from "./arguments";
import type { Interval, NodeSet } from "./types";

/** An increasing change of variable x = at(s). */
export interface CoordinateMap {
  readonly at: (s: number) => number;
  /** dx/ds. */
  readonly derivative: (s: number) => number;
  readonly inverse: (x: number) => number;
}

export interface MapOptions {
  /** For `sinh`: where the nodes gather. The default is the midpoint. */
  readonly centre?: number;
  /** For `sinh`: the width of the layer there. The default is a tenth of the interval. */
  readonly width?: number;
  /** For `kosloff-tal-ezer`: from near 0 (no change) to near 1 (evenly spaced). The default is 0.9. */
  readonly alpha?: number;
}

/** From [-1, 1] onto the interval, with exact ends. */
export function affineMap(interval: Interval = [-1, 1]): CoordinateMap {
  checkInterval(interval);
  const [a, b] = interval;
  const [middle, half] = [(a + b) / 2, (b - a) / 2];
  return {
    at: (s) => (s === -1 ? a : s === 1 ? b : middle + half * s),
    derivative: () => half,
    inverse: (x) => (x === a ? -1 : x === b ? 1 : (x - middle) / half),
  };
}

/** A map of [-1, 1] onto itself, followed by the affine one. The ends stay exact. */
function onto(interval: Interval, unit: CoordinateMap): CoordinateMap {
  const affine = affineMap(interval);
  const keepingEnds = (change: (s: number) => number, s: number): number => (Math.abs(s) === 1 ? s : change(s));
  return {
    at: (s) => affine.at(keepingEnds(unit.at, s)),
    derivative: (s) => affine.derivative(s) * unit.derivative(s),
    inverse: (x) => keepingEnds(unit.inverse, affine.inverse(x)),
  };
}

/** sin(πs/2), which gathers nodes at both ends (Tang & Trummer 1996). */
export function sineMap(interval: Interval = [-1, 1]): CoordinateMap {
  const quarter = Math.PI / 2;
  return onto(interval, {
    at: (s) => Math.sin(quarter * s),
    derivative: (s) => quarter * Math.cos(quarter * s),
    inverse: (x) => Math.asin(x) / quarter,
  });
}

/** centre + width sinh(linear in s), which gathers nodes in a layer (Tee & Trefethen 2006). */
export function sinhMap(interval: Interval = [-1, 1], options: MapOptions = {}): CoordinateMap {
  checkInterval(interval);
  const [a, b] = interval;
  const { centre = (a + b) / 2, width = (b - a) / 10 } = options;
  checkPositive("width", width);
  if (!Number.isFinite(centre)) refuseArgument(`centre is ${centre}. Give the position of the layer.`);
  const angle = affineMap([Math.asinh((a - centre) / width), Math.asinh((b - centre) / width)]);
  return {
    at: (s) => (s === -1 ? a : s === 1 ? b : centre + width * Math.sinh(angle.at(s))),
    derivative: (s) => width * Math.cosh(angle.at(s)) * angle.derivative(s),
    inverse: (x) => angle.inverse(Math.asinh((x - centre) / width)),
  };
}

/** asin(αs) / asin(α), which spreads nodes away from the ends (Kosloff & Tal-Ezer 1993). */
export function kosloffTalEzerMap(interval: Interval = [-1, 1], { alpha = 0.9 }: MapOptions = {}): CoordinateMap {
  if (!(alpha > 0 && alpha < 1)) refuseArgument(`alpha is ${alpha}. Give a number between 0 and 1.`);
  const end = Math.asin(alpha);
  return onto(interval, {
    at: (s) => Math.asin(alpha * s) / end,
    derivative: (s) => alpha / (end * Math.sqrt(1 - (alpha * s) ** 2)),
    inverse: (x) => Math.sin(end * x) / alpha,
  });
}

/** The maps from [-1, 1] onto an interval, by name. */
export const coordinateMaps = {
  affine: affineMap,
  sine: sineMap,
  sinh: sinhMap,
  "kosloff-tal-ezer": kosloffTalEzerMap,
} as const satisfies Record<string, (interval?: Interval, options?: MapOptions) => CoordinateMap>;

/**
 * Moves the nodes and keeps the weights. That gives a rational basis which converges as fast as the original does for
 * f(map(s)), and whose matrices need no chain rule (Baltensperger, Berrut & Noël 1999).
 */
export function mapNodes({ nodes, weights }: NodeSet, map: Pick<CoordinateMap, "at">): NodeSet {
  const moved = nodes.map((s) => map.at(s));
  const fault = moved.findIndex((x, j) => !Number.isFinite(x) || x <= moved[j - 1]);
  if (fault >= 0) {
    refuseArgument(
      `The map sends node ${fault} to ${moved[fault]}, not past the one before. Use a milder map or fewer nodes.`,
    );
  }
  return { nodes: moved, weights };
}
