import { equallySpaced, sampleSolution } from "@barycol/io";
import type { DomainVariable } from "@barycol/problem";
import type { Point, Solution } from "@barycol/solution";
import type { Curve, CurvePanel } from "./figure";
import { extent, valueAxis } from "./value-axis";

/** One solution, or one mode, with all but one or two variables held fixed. */
export interface View {
  readonly solution: Solution;
  readonly slice: Point;
  /** What tells it from the other views, such as `t = 0.5`. */
  readonly label: string;
}

const EVEN_POINTS = 600;
const MOST_NODES = 4000;
/** Curves share a panel while none would be flattened by more than this factor. */
const SHARED_RANGE = 20;

/** Equal steps, and the solver's own nodes, which crowd into any layer that equal steps would miss. */
function curvePoints({ solution, slice }: View, { name, from, to }: DomainVariable): Float64Array {
  const nodes = solution.problem.region ? [] : solution.nodes(name, slice);
  const stride = Math.ceil(nodes.length / MOST_NODES);
  const points = new Set([...equallySpaced(from, to, EVEN_POINTS), ...[...nodes].filter((_, j) => j % stride === 0)]);
  return Float64Array.from(points).sort();
}

/** Curves along one variable: a panel for each formula, or one for all if there is one view and they are of a size. */
export function curvePanels(views: readonly View[], along: DomainVariable, formulas?: readonly string[]): CurvePanel[] {
  const groups = new Map<string, Curve[]>();
  for (const view of views) {
    const { solution, slice, label } = view;
    const { axes, fields } = sampleSolution(solution, { formulas, slice, points: (axis) => curvePoints(view, axis) });
    const style = along.name === "t" && solution.problem.times ? "line-and-dots" : undefined;
    for (const { name, values } of fields) {
      const curve: Curve = { label: views.length > 1 ? label : name, x: axes[0].values, y: values, style };
      groups.set(name, [...(groups.get(name) ?? []), curve]);
    }
  }
  const panel = (name: string, curves: readonly Curve[]): CurvePanel => ({
    kind: "curves",
    title: views.length > 1 ? "" : views[0].label,
    x: { label: along.name, from: along.from, to: along.to },
    y: valueAxis(
      name,
      curves.map(({ y }) => y),
    ),
    curves,
  });
  const all = [...groups.values()].flat();
  const span = (curves: readonly Curve[]): number => {
    const [low, high] = extent(curves.map(({ y }) => y));
    return high - low;
  };
  const whole = span(all);
  if (views.length === 1 && all.every((curve) => SHARED_RANGE * span([curve]) >= whole)) {
    return [panel([...groups.keys()].join(", "), all)];
  }
  return [...groups].map(([name, curves]) => panel(name, curves));
}
