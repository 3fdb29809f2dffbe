import { plainText } from "@barycol/io";
import { kernelPath } from "@barycol/linalg";
import type { Solution } from "@barycol/solution";
import { print, printJson, printPairs } from "./print";
import { type PointReadings, readingsJson, readingsPairs, sureDigits } from "./readings";

const KERNEL_NAMES = { "wasm-simd": "WebAssembly SIMD" };

const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

export function printSummaryJson(solution: Solution, values: readonly PointReadings[]): void {
  const { status, errorEstimate, error, points, steps, method, seconds, warnings } = solution;
  printJson({
    status,
    errorEstimate,
    error,
    points,
    steps,
    method,
    kernels: kernelPath(),
    seconds,
    warnings,
    values: readingsJson(values),
    scalars: unlessEmpty(solution.scalars),
    eigenvalues: unlessEmpty(solution.eigenvalues),
    diagnostics: unlessEmpty(solution.diagnostics),
  });
}

function results(solution: Solution): [string, string][] {
  const { scalars, eigenvalues, errorEstimate, problem } = solution;
  const relative = errorEstimate ?? 0;
  return [
    ...Object.entries(scalars).map(([name, value]) => [name, sureDigits(value, relative * Math.abs(value))]),
    ...eigenvalues.map((value, k) => [
      `${problem.eigenvalue?.name}[${k}]`,
      sureDigits(value, (solution.mode(k).errorEstimate ?? 0) * Math.hypot(value.re, value.im)),
    ]),
    ...Object.entries(solution.diagnostics).map(([name, value]) => [name, sureDigits(value, 1e-9 * Math.abs(value))]),
  ].map(([name, text]) => [name, text]);
}

export function printSummary(solution: Solution, values: readonly PointReadings[]): void {
  const { status, errorEstimate, error, points, steps, seconds, problem } = solution;
  const grid = Object.entries(points).map(([name, count]) => `${count} in ${name}`);
  const time = seconds < 1 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${seconds.toFixed(1)} s`;
  const estimate = errorEstimate === null ? "none" : errorEstimate.toExponential(1);
  const facts: [string, string | undefined][] = [
    ["status", status],
    ["error estimate", status === "fixed" ? estimate : `${estimate} (tolerance ${problem.tolerance.toExponential()})`],
    ["true error", error?.toExponential(1)],
    ["points", grid.join(", ") || undefined],
    ["steps", steps?.toString()],
    ["method", solution.method],
    ["time", `${time}, on ${KERNEL_NAMES[kernelPath()]}`],
  ];
  if (problem.source.title) print(`${plainText(problem.source.title)}\n`);
  const known = facts.filter((fact): fact is [string, string] => fact[1] !== undefined);
  printPairs([...known, ...results(solution), ...readingsPairs(values)], problem.source.title ? "  " : "");
}
