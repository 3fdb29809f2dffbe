import type { KernelName, NodeLayout } from "@barycol/rbf";
import { type MethodEntry, type MethodKind, methodKind } from "@barycol/registry";

const PURPOSE = "radial basis functions";

export const kernelKind: MethodKind<KernelName> = methodKind("kernel", PURPOSE);
export const layoutKind: MethodKind<NodeLayout> = methodKind("nodes", PURPOSE);

/** The choices for radial basis functions, for a plugin to register. */
export function scatteredMethods(): MethodEntry[] {
  return [
    methodKind("basis", PURPOSE).entry("rbf", "Radial basis functions on a polygon or a rectangle", "rbf"),
    kernelKind.entry("quintic", "(r² + shift²)^(5/2), by default with no shift", "quintic"),
    kernelKind.entry("cubic", "(r² + shift²)^(3/2), by default with no shift", "cubic"),
    kernelKind.entry("multiquadric", "(r² + shift²)^(1/2)", "multiquadric"),
    kernelKind.entry("thin-plate", "(r² + shift²) log √(r² + shift²)", "thin-plate"),
    layoutKind.entry("layered", "A grid, with a layer of nodes just inside the edge", "layered"),
    layoutKind.entry("equispaced", "The points of a grid that lie inside, and nodes on the edge", "equispaced"),
    layoutKind.entry("scattered", "Halton points, and nodes on the edge", "scattered"),
  ];
}
