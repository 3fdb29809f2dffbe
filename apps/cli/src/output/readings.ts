import type { Complex, Point } from "@barycol/solution";
import { probeName } from "../input/probes";

/** The value of a formula at a point, with an estimate of its absolute error where there is one. */
export interface Reading {
  readonly formula: string;
  readonly value: number | Complex;
  readonly estimate?: number | null;
}

export interface PointReadings {
  readonly at: Point;
  readonly readings: readonly Reading[];
}

/** A number with one digit more than its absolute error leaves sure. */
export function sureDigits(value: number | Complex, error?: number | null): string {
  if (typeof value !== "number") {
    const [re, im] = [value.re, Math.abs(value.im)].map((part) => sureDigits(part, error));
    return im === "0" ? re : `${re} ${value.im < 0 ? "-" : "+"} ${im}i`;
  }
  const digits = error ? Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1 : 15;
  if (value === 0 || (digits < 1 && error && error < 1e-6)) return "0";
  return String(Number(value.toPrecision(Math.max(2, Math.min(15, digits)))));
}

/** As `values` in the JSON output. An unknown that is itself named `at` goes in parentheses. */
export function readingsJson(points: readonly PointReadings[]): object[] {
  return points.map(({ at, readings }) => ({
    at,
    ...Object.fromEntries(readings.map(({ formula, value }) => [formula === "at" ? "(at)" : formula, value])),
  }));
}

export function readingsPairs(points: readonly PointReadings[]): [string, string][] {
  return points.flatMap(({ at, readings }) =>
    readings.map(({ formula, value, estimate }): [string, string] => [
      probeName(formula, at),
      `${sureDigits(value, estimate)}${estimate ? ` ± ${estimate.toExponential(0)}` : ""}`,
    ]),
  );
}
