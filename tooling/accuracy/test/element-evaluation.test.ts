import { referenceElement, type Shape } from "@barycol/elements";
import { expect, test } from "vitest";
import { type Row, testRows } from "./rows";

/** A function by its value, gradient and Hessian entries. */
interface Exact {
  value(p: readonly number[]): number;
  gradient(p: readonly number[], i: number): number;
  hessian(p: readonly number[], i: number, j: number): number;
}

const SIGNS = [1, 1, -1];
const quadratic: Exact = {
  value: (p) => p.reduce((sum, x, i) => sum + SIGNS[i] * x * x, 0),
  gradient: (p, i) => 2 * SIGNS[i] * p[i],
  hessian: (_, i, j) => (i === j ? 2 * SIGNS[i] : 0),
};

const RATES = [1, 0.5, -0.3];
const exponential: Exact = {
  value: (p) => Math.exp(p.reduce((sum, x, i) => sum + RATES[i] * x, 0)),
  gradient: (p, i) => RATES[i] * exponential.value(p),
  hessian: (p, i, j) => RATES[j] * exponential.gradient(p, i),
};

function evaluationError({ example, settings, metric }: Pick<Row, "example" | "settings" | "metric">): number {
  const element = referenceElement((settings.shape ?? "segment") as Shape, settings.points.split(",").map(Number));
  const exact = example === "collapsed" ? exponential : quadratic;
  const field = element.field(element.sample((x, y, z) => exact.value([x, y, z])));
  const { dimension } = element;
  const { coordinates } = referenceElement(element.shape, [64, 8, 4][dimension - 1]);
  let points = Array.from(coordinates[0], (_, node) => coordinates.map((list) => list[node]));
  if (settings.at) points = [settings.at.split(",").map(Number)];
  if (settings.h) points = [[element.coordinates[0][6] + Number(settings.h)]];
  const errors = (p: number[]): number[] => {
    if (metric.includes("value")) return [field.value(p) - exact.value(p)];
    if (/gradient|first/.test(metric)) return Array.from(field.gradient(p), (entry, i) => entry - exact.gradient(p, i));
    return Array.from(
      field.hessian(p),
      (entry, k) => entry - exact.hessian(p, Math.floor(k / dimension), k % dimension),
    );
  };
  return Math.max(...points.flatMap(errors).map(Math.abs));
}

testRows(
  "element-evaluation",
  async (row) =>
    row.example === "transport"
      ? (await import("../../../examples/nonconforming-transport.mjs")).error
      : evaluationError(row),
  () => true,
);

test("on the prism's collapsed edge the gradient is as accurate as the triangle's row demands at its vertex", () => {
  const settings = { shape: "prism", points: "14,14,14", at: "-1,1,0.2" };
  expect(evaluationError({ example: "collapsed", settings, metric: "gradient" })).toBeLessThan(10 * 4.37e-13);
});
