import { checkPositive, checkWholeNumber, refuseArgument } from "./arguments";
import type { CoordinateMap } from "./maps";

export interface MoebiusOptions {
  /** From 0 (no change) towards 1. The spacing in a cluster shrinks by (1 - strength) / (1 + strength). */
  readonly strength: number;
  /** The position of the first cluster, and the image of 0. The default is 0. */
  readonly centre?: number;
  /** How many clusters, evenly spaced. The default is 1. */
  readonly clusters?: number;
  /** The default is 2π. */
  readonly period?: number;
}

/** A Möbius map of the circle, from [0, period) onto [centre, centre + period), which gathers periodic nodes. */
export function moebiusMap({
  strength,
  centre = 0,
  clusters = 1,
  period = 2 * Math.PI,
}: MoebiusOptions): CoordinateMap {
  if (!(strength >= 0 && strength < 1)) refuseArgument(`strength is ${strength}. Give a number from 0 to below 1.`);
  checkWholeNumber("clusters", clusters, 1);
  checkPositive("period", period);
  const rate = (2 * Math.PI * clusters) / period;
  const turn = (t: number, beta: number): number =>
    t - (2 / rate) * Math.atan2(beta * Math.sin(rate * t), 1 + beta * Math.cos(rate * t));
  return {
    at: (t) => centre + turn(t, strength),
    derivative: (t) => (1 - strength ** 2) / (1 + 2 * strength * Math.cos(rate * t) + strength ** 2),
    inverse: (x) => turn(x - centre, -strength),
  };
}
