import { type DifferentiationMethodName, differentiate } from "@barycol/differentiation";
import { type NodeFamilyName, type NodeSet, nodeFamilies, periodicNodes } from "@barycol/nodes";
import { largestError, type Real, type Row } from "./rows";

/** The papers' names, where they differ from ours. Their nodes descend, so their left is our right. */
const METHODS: Record<string, DifferentiationMethodName> = {
  fft: "transform",
  "trig-flip": "trigonometric-flip",
  flip: "trigonometric-flip",
  series: "monic-chebyshev",
  "left-shift": "right-shift",
  "right-shift": "left-shift",
};

export function nodesOf({ settings }: Row): NodeSet {
  return nodeFamilies[settings.nodes.replace("legendre-", "") as NodeFamilyName](Number(settings.points));
}

/** The error of a derivative at the nodes. `derivatives` lists the function and its derivatives by order. */
export function derivativeError(row: Row, derivatives: Readonly<Record<number, Real>>): number {
  const { basis: kind, points, derivative, method } = row.settings;
  const basis = kind === "trigonometric" ? { ...periodicNodes(Number(points)), period: 2 * Math.PI } : nodesOf(row);
  const order = Number(derivative);
  const ours = differentiate(basis, basis.nodes.map(derivatives[0]), order, METHODS[method] ?? method);
  return largestError(
    row.metric.endsWith("other than x = 1") ? basis.nodes.slice(0, -1) : basis.nodes,
    ours,
    derivatives[order],
  );
}
