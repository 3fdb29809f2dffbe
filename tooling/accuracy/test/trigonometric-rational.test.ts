import { differentiate } from "@barycol/differentiation";
import { trigonometricInterpolant } from "@barycol/interpolation";
import { chebyshev2Nodes, kosloffTalEzerMap, moebiusMap, periodicNodes } from "@barycol/nodes";
import { largestError, type Real, type Row, testRows, uniform } from "./rows";

const { sin, cos, PI } = Math;

const functions: Record<string, Real[]> = {
  ex1: [(x) => 3 / (2 + cos(x)), (x) => (3 * sin(x)) / (2 + cos(x)) ** 2],
  ex2: [(x) => 1 / (1 + 25 * cos(x) ** 2), (x) => (50 * cos(x) * sin(x)) / (1 + 25 * cos(x) ** 2) ** 2],
  fronts: [(x) => Math.tanh(20 * sin(x))],
};

function nodesOf({ settings }: Row): Float64Array {
  const count = Number(settings.points);
  const { nodes } = periodicNodes(count);
  if (settings.nodes === "chebyshev") return chebyshev2Nodes(count + 1, [0, 2 * PI]).nodes.slice(0, -1);
  if (settings.nodes === "kosloff-tal-ezer") return nodes.map((t) => 2 * Math.acos(kosloffTalEzerMap().at(cos(t / 2))));
  if (settings.nodes === "random") return nodes.map(uniform(2002)).map((share) => 2 * PI * share);
  if (settings.nodes === "equispaced") return nodes;
  const centre = { pi: PI, "pi/2": PI / 2 }[settings.centre] ?? 0;
  return nodes.map(moebiusMap({ strength: Number(settings.beta), centre, clusters: Number(settings.m) }).at);
}

const grid = periodicNodes(2000).nodes;

testRows("trigonometric-rational", (row) => {
  const [f, slope] = functions[row.example];
  const x = nodesOf(row);
  const p = trigonometricInterpolant(x, x.map(f));
  if (row.metric.includes("sample grid")) return largestError(grid, p.evaluate(grid), f);
  return largestError(
    p.nodes,
    differentiate(p, p.values, 1, row.settings.diagonal === "zero" ? "explicit" : "negative-sum"),
    slope,
  );
});
