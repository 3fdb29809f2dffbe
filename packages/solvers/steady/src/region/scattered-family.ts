import { hasPinnedNodes, modesty, type ScatteredNodes, scatteredNodes, scatteredSpace } from "@barycol/discretization";
import type { Warning } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { SolveContext } from "@barycol/registry";
import type { SpaceFamily } from "../loop/family";

/** Nodes at first, and the most of them and of values in all. Every matrix is dense, and these take about a second. */
const FIRST_NODES = 200;
const MOST_NODES = 1100;
const MOST_VALUES = 2000;

export interface ScatteredFamily extends SpaceFamily<number> {
  /** What was wrong with the basis on so many nodes. */
  readonly warningsOn: (count: number) => readonly Warning[];
}

/**
 * Radial basis functions on ever closer nodes. A plan is their density, and `spacing` the largest gap at which the
 * narrow features of the data still show.
 */
export function scatteredFamily(problem: CheckedProblem, context: SolveContext, spacing: number): ScatteredFamily {
  const most = Math.min(MOST_NODES, MOST_VALUES / problem.unknowns.length);
  const known = new Map<number, ScatteredNodes>();
  const warnings = new Map<number, readonly Warning[]>();
  function nodesAt(density: number): ScatteredNodes {
    const nodes = known.get(density) ?? scatteredNodes(problem, context, Math.min(FIRST_NODES, most / 5.5), density);
    known.set(density, nodes);
    return nodes;
  }
  return {
    first: 1,
    space(density) {
      const space = scatteredSpace(problem, context, nodesAt(density));
      warnings.set(space.size, space.basis.warnings);
      return space;
    },
    size: (density) => nodesAt(density).count,
    resize(density, factor) {
      const { count, starts } = nodesAt(density * factor);
      const isAllowed = factor < 1 ? count > 6 + starts[starts.length - 1] : count <= most && !hasPinnedNodes(problem);
      return isAllowed && count !== nodesAt(density).count ? density * factor : undefined;
    },
    points: (density) => ({ nodes: nodesAt(density).count }),
    describe: () => `${problem.method.kernel ?? "quintic"} radial basis functions`,
    defect: ({ plan }) => Number(nodesAt(plan).spacing > spacing),
    cause: () => modesty(problem).warning,
    warningsOn: (count) => warnings.get(count) ?? [],
  };
}
