import { hasPinnedNodes, modesty, stableSpace } from "@barycol/discretization";
import type { SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import type { Evolution } from "../evolution";
import type { TimeMethod } from "../methods";
import type { Mesh, MeshSetting } from "../space/mesh";
import { semiDiscrete } from "../space/semi-discrete";

/** Every step solves dense systems, and with this many values a march takes about a second. */
const VALUES = 400;
/** Steps need not be much more accurate than the nodes. */
const TIGHTEST = 1e-7;

/** Radial basis functions on one set of nodes for a whole pass. A pass that is bounded takes that share of the density. */
export function scatteredMesh(
  { evolution, statement, effort, context }: MeshSetting,
  spacing: number,
): { mesh: Mesh; missed: boolean } {
  const { problem } = evolution;
  const count = VALUES / Math.sqrt(problem.unknowns.length);
  const density = Math.min(1, effort.mostPoints?.[0] ?? 1);
  const space = stableSpace(problem, context, count, density);
  const mesh: Mesh = {
    space,
    system: semiDiscrete(evolution, statement, space, context),
    points: { nodes: space.size },
    counts: [density],
    description: `${space.kernel} radial basis functions on ${space.size} nodes`,
    adaptive: false,
    splits: false,
    algebraic: true,
    isFinest: !hasPinnedNodes(problem),
    warnings: space.basis.warnings,
    tails: () => new Float64Array(problem.unknowns.length),
    refine: () => undefined,
    coarsen: () => undefined,
  };
  return { mesh, missed: space.spacing > spacing };
}

/** Marches on scattered nodes no more accurately than they deserve, and names them as the cause of what is left. */
export function marchOnNodes(method: TimeMethod, evolution: Evolution, context: SolveContext): Result {
  const { problem } = evolution;
  const tolerance = Math.max(problem.tolerance, TIGHTEST);
  const result = method({ ...evolution, problem: { ...problem, tolerance } }, context);
  if (problem.pinned || (result.errorEstimate ?? 1) <= problem.tolerance) return result;
  const others = result.warnings.filter(({ code }) => code !== "UNRESOLVED");
  return { ...result, warnings: [...others, modesty(problem).warning] };
}
