import { BarycolError } from "@barycol/errors";
import { type Formula, type GridValues, type Integral, keyOf, visit } from "@barycol/expression";
import type { Matrix } from "@barycol/linalg";
import { gaussLegendre } from "@barycol/nodes";
import {
  type Axis,
  addKroneckerRow,
  applyKronecker,
  type Grid,
  indicesOf,
  rowFactor,
  samplingMatrix,
  sidedNodes,
  sizeOf,
  spreadAlong,
} from "@barycol/tensor";
import type { Derivative, SiteQuadrature, Sites } from "./space";

/** A place along one axis, in a given piece where two meet there. */
export interface Cut {
  readonly x: number;
  readonly piece?: number;
  /** Weights on the points of the axis that stand in for the value there. */
  readonly weights?: Float64Array;
}

/** A direction in which the sites spread: an axis of the grid, or a variable of integration. */
interface Spread {
  readonly variable: number;
  readonly coordinates: Float64Array;
}

/** A derivative at the sites is a Kronecker product, whose axis a follows spread `follows[a]`, or none if that is −1. */
interface Plan {
  readonly factors: readonly (Matrix | undefined)[];
  readonly follows: readonly number[];
  /** The entry of the product for each site, unless they come in the same order. */
  readonly gather?: Int32Array;
}

const MOST_QUADRATURE_SITES = 2 ** 24;

function unsupported(what: string): BarycolError {
  return new BarycolError(
    "UNSUPPORTED",
    `On this grid, ${what} must be constant. Write a number there, or change the variable so that it is one.`,
  );
}

/** Gauss points on each piece between the limits, a few more than the piece has nodes. */
function gaussRule(axis: Axis | undefined, from: number, to: number): { nodes: number[]; weights: number[] } {
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const inner = axis?.pieces.map(({ interpolation }) => interpolation.from).filter((x) => x > low && x < high) ?? [];
  const count = Math.max(16, ...(axis?.pieces.map(({ interpolation }) => interpolation.nodes.length) ?? [])) + 8;
  const ends = [low, ...inner, high];
  const rules = low < high ? ends.slice(1).map((end, p) => gaussLegendre(count, [ends[p], end])) : [];
  return {
    nodes: rules.flatMap(({ nodes }) => [...nodes]),
    weights: rules.flatMap(({ weights }) => Array.from(weights, (weight) => Math.sign(to - from) * weight)),
  };
}

/** The points of a grid, with some axes cut down to one place. `extra` are the variables of enclosing integrals. */
export function boxSites(
  grid: Grid,
  variables: readonly number[],
  cuts: readonly (Cut | undefined)[] = [],
  extra: readonly Spread[] = [],
): Sites {
  const own = grid.axes.flatMap((axis, a) =>
    cuts[a] ? [] : [{ variable: variables[a], coordinates: sidedNodes(axis) }],
  );
  const spreads = [...own, ...extra];
  const shape = spreads.map(({ coordinates }) => coordinates.length);
  const count = sizeOf(shape);
  const spreadOf = (variable: number): number => spreads.findIndex((spread) => spread.variable === variable);

  function along(a: number, order: number, position?: Formula): [Matrix | undefined, number] {
    const axis = grid.axes[a];
    const cut: Cut | undefined = position?.kind === "constant" ? { x: position.value } : position ? undefined : cuts[a];
    if (cut) return [rowFactor(cut.weights ?? axis.row(cut.x, order, cut.piece), order), -1];
    if (!position) return [order > 0 ? axis.derivative(order) : undefined, spreadOf(variables[a])];
    const spread = position.kind === "variable" ? spreadOf(position.index) : -1;
    if (spread < 0) throw unsupported("the position at which an unknown is taken");
    return [samplingMatrix(axis, spreads[spread].coordinates, order), spread];
  }

  const plans = new Map<string, Plan>();
  let last: { orders: Derivative["orders"]; at: Derivative["at"]; plan: Plan } | undefined;
  function planOf({ orders, at }: Derivative): Plan {
    if (last?.orders === orders && last.at === at) return last.plan;
    const key = variables.map((v) => (at?.[v] ? `${orders[v]}@${keyOf(at[v])}` : orders[v])).join();
    let plan = plans.get(key);
    if (!plan) {
      const parts = variables.map((v, a) => along(a, orders[v] ?? 0, at?.[v]));
      const follows = parts.map(([, spread]) => spread);
      const used = follows.filter((spread) => spread >= 0);
      const entryOf = (site: number): number => {
        const indices = indicesOf(site, shape);
        return used.reduce((entry, spread) => entry * shape[spread] + indices[spread], 0);
      };
      const inOrder = used.length === shape.length && used.every((spread, j) => spread === j);
      const gather = inOrder ? undefined : Int32Array.from({ length: count }, (_, site) => entryOf(site));
      plan = { factors: parts.map(([matrix]) => matrix), follows, gather };
      plans.set(key, plan);
    }
    last = { orders, at, plan };
    return plan;
  }

  function coordinate(variable: number): Exclude<GridValues, Float64Array> | undefined {
    const axis = spreadOf(variable);
    if (axis >= 0) return { axis, values: spreads[axis].coordinates };
    const a = variables.indexOf(variable);
    const cut = cuts[a];
    if (cut?.piece === undefined) return cut?.x;
    const { starts, nodes, pieces } = grid.axes[a];
    const point = cut.x === pieces[cut.piece].interpolation.from ? starts[cut.piece] : starts[cut.piece + 1] - 1;
    return nodes[point] === cut.x ? sidedNodes(grid.axes[a])[point] : cut.x;
  }

  function quadrature({ integrand, variable, from, to }: Integral): SiteQuadrature {
    if (from.kind !== "constant" || to.kind !== "constant")
      throw unsupported("the limits of an integral of an unknown");
    let axis: Axis | undefined;
    visit(integrand, (node) => {
      const isMoved = (position?: Formula): boolean => position?.kind === "variable" && position.index === variable;
      if (node.kind === "unknown") axis ??= grid.axes.find((_, a) => isMoved(node.at?.[variables[a]]));
    });
    const { nodes, weights } = gaussRule(axis, from.value, to.value);
    const length = count * nodes.length;
    if (length > MOST_QUADRATURE_SITES) {
      throw new BarycolError(
        "LIMIT",
        `An integral would need ${length} points, and the limit is ${MOST_QUADRATURE_SITES}. Use fewer points.`,
      );
    }
    return {
      integrand,
      sites: boxSites(grid, variables, cuts, [...extra, { variable, coordinates: Float64Array.from(nodes) }]),
      weights: Float64Array.from({ length }, (_, q) => weights[q % nodes.length]),
      owners: Int32Array.from({ length }, (_, q) => Math.floor(q / nodes.length)),
    };
  }

  const spreadOut: Float64Array[] = [];
  return {
    count,
    tensor: { shape: shape.length > 0 ? shape : [1], coordinate },
    quadrature,
    input(leaf) {
      const values = leaf.kind === "variable" ? coordinate(leaf.index) : undefined;
      if (typeof values !== "object") return values;
      spreadOut[values.axis] ??= spreadAlong(values.values, shape, values.axis);
      return spreadOut[values.axis];
    },
    sample(values, derivative, out) {
      const { factors, gather } = planOf(derivative);
      if (!gather) return applyKronecker(factors, values, grid.shape, out);
      const product = applyKronecker(factors, values, grid.shape);
      const result = out ?? new Float64Array(count);
      for (let site = 0; site < count; site++) result[site] = product[gather[site]];
      return result;
    },
    addRow(site, derivative, factor, row, offset) {
      const { factors, follows } = planOf(derivative);
      const indices = indicesOf(site, shape);
      addKroneckerRow(
        factors,
        grid.shape,
        follows.map((spread) => indices[spread] ?? 0),
        factor,
        row,
        offset,
      );
    },
    crossing(axis, derivative) {
      const { factors, follows } = planOf(derivative);
      return follows[axis] < 0 && factors.every((matrix, a) => a === axis || !matrix) ? factors[axis]?.data : undefined;
    },
  };
}
