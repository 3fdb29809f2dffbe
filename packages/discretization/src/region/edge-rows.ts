import { BarycolError } from "@barycol/errors";
import type { Formula } from "@barycol/expression";
import { dot } from "@barycol/linalg";
import type { Location } from "@barycol/problem";
import type { Derivative, Layout, PlacedCondition, RowBlock, Sites } from "../space/space";
import { planeOrders } from "./check-region";

/** The points of a space that lie on one edge or side, with the outward normal at each. */
export interface Edge {
  readonly takes: (location: Location) => boolean;
  readonly indices: Int32Array;
  readonly normals: readonly Float64Array[];
}

/** What it takes to place conditions on points in the plane. */
export interface Outline {
  readonly points: Sites;
  readonly edges: readonly Edge[];
  /** The weights that interpolate a grid function at a point, or undefined if that is outside. */
  readonly weightsAt: (x: number, y: number) => Float64Array | undefined;
}

function edgeSites(points: Sites, { indices, normals }: Edge): Sites {
  const gather = (values: Float64Array, out: Float64Array = new Float64Array(indices.length)): Float64Array => {
    for (let j = 0; j < indices.length; j++) out[j] = values[indices[j]];
    return out;
  };
  return {
    count: indices.length,
    input(leaf) {
      if (leaf.kind === "scalar") return normals[["normal:0", "normal:1"].indexOf(leaf.name)];
      const values = points.input(leaf);
      return typeof values === "object" ? gather(values) : values;
    },
    sample: (values, derivative, out) => gather(points.sample(values, derivative), out),
    addRow: (site, ...rest) => points.addRow(indices[site], ...rest),
  };
}

/** The one site of a condition that is a single number, in which each unknown carries its own point. */
function singleSite({ points, weightsAt }: Outline, { place }: PlacedCondition): Sites {
  const known = new Map<Derivative["at"], Float64Array>();
  function weightsOf({ at }: Derivative): Float64Array {
    const [x, y] = [at?.[0], at?.[1]];
    if (x?.kind !== "constant" || y?.kind !== "constant") {
      const message = 'Here a condition must hold "on boundary", or at points whose x and y are both numbers.';
      throw new BarycolError("UNSUPPORTED", message, { place });
    }
    const weights = known.get(at) ?? weightsAt(x.value, y.value);
    if (!weights) {
      const message = `The point (${x.value}, ${y.value}) of this condition lies outside the region. Choose one in it.`;
      throw new BarycolError("OUT_OF_DOMAIN", message, { place });
    }
    known.set(at, weights);
    return weights;
  }
  return {
    count: 1,
    input: () => undefined,
    sample: (values, derivative, out = new Float64Array(1)) =>
      out.fill(dot(weightsOf(derivative), points.sample(values, derivative))),
    addRow(_, derivative, factor, row, offset) {
      for (const [p, weight] of weightsOf(derivative).entries())
        points.addRow(p, derivative, factor * weight, row, offset);
    },
  };
}

/** Gives each condition of an edge to a second-order unknown: one that it holds if that is free, the simplest first. */
function share(formulas: readonly Formula[], { equations }: Layout): number[] {
  const count = equations.length;
  const own = equations.map(({ residual }, k) => planeOrders([residual], count)[k]);
  const free = new Set([...own.keys()].sort((a, b) => own[b] - own[a]).slice(0, formulas.length));
  const orders = formulas.map((formula) => planeOrders([formula], count));
  const weight = (c: number): number => 3 * orders[c].filter((order) => order >= 0).length + Math.max(...orders[c]);
  const owners: number[] = [];
  for (const least of [0, -1]) {
    for (const c of [...formulas.keys()].sort((a, b) => weight(a) - weight(b))) {
      const [owner] = [...free].filter((k) => orders[c][k] >= least).sort((a, b) => orders[c][b] - orders[c][a]);
      if (owners[c] === undefined && free.delete(owner)) owners[c] = owner;
    }
  }
  return owners;
}

/** The conditions of an edge take the rows of its points, and those that are single numbers the rows of the scalars. */
export function edgeRows(outline: Outline, layout: Layout): RowBlock[] {
  const { points, edges } = outline;
  const onEdges = edges.flatMap((edge) => {
    const formulas = layout.conditions.filter(({ location }) => edge.takes(location)).map(({ residual }) => residual);
    const sites = edgeSites(points, edge);
    return share(formulas, layout).map(
      (unknown, c): RowBlock => ({
        formula: formulas[c],
        sites,
        unknown,
        rows: edge.indices.map((p) => unknown * points.count + p),
      }),
    );
  });
  const single = layout.conditions
    .filter(({ location }) => location.kind === "general")
    .map(
      (condition, j): RowBlock => ({
        formula: condition.residual,
        sites: singleSite(outline, condition),
        unknown: -1,
        rows: Int32Array.of(layout.equations.length * points.count + j),
      }),
    );
  return [...onEdges, ...single];
}
