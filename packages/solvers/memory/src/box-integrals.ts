import { BarycolError } from "@barycol/errors";
import {
  createFeatureFinder,
  enclose,
  type Formula,
  holdsUnknown,
  type Interval,
  switchesOf,
  variablesOf,
  visit,
} from "@barycol/expression";
import { gaussLegendre } from "@barycol/nodes";
import type { CheckedProblem } from "@barycol/problem";
import { refuseIdleChoices, type SolveContext } from "@barycol/registry";
import type { Result } from "@barycol/solution";
import { solveOnGrid } from "@barycol/solver-steady";
import { isData } from "./formulas/exact-differences";
import { refuseFirstKind } from "./line/refusals";

/** The samples in each direction that must show all of a kernel, by the number of directions. */
const samplesFor = (directions: number): number => Math.min(16, Math.floor(3e5 ** (1 / directions)));

/** The operand at whose zeros an operation is singular. */
function singularArgument(node: Formula): Formula | undefined {
  if (node.kind !== "operation") return undefined;
  const [a, b] = node.operands;
  if (node.name === "^") return b.kind === "constant" && Number.isInteger(b.value) && b.value >= 0 ? undefined : a;
  return node.name === "/" ? b : ["sqrt", "log", "log10"].includes(node.name) ? a : undefined;
}

/** The grid's own Gauss rules serve only for a kernel with no singularity, switch or narrow peak. */
function isSmooth(residual: Formula, domain: readonly Interval[]): boolean {
  const box = [...domain];
  const integrands: Formula[] = [];
  visit(residual, (node) => {
    if (node.kind !== "integral" || !holdsUnknown(node)) return;
    const limits = [...enclose(node.from, box), ...enclose(node.to, box), ...(box[node.variable] ?? [])];
    box[node.variable] = [Math.min(...limits), Math.max(...limits)];
    integrands.push(node.integrand);
  });
  const isKernel = (part: Formula) => isData(part) && variablesOf(part).some((v) => v >= domain.length);
  if (switchesOf(integrands).some(isKernel)) return false;
  const axes = Array.from(box, (edges: Interval = [0, 1]) => ({
    edges,
    points: gaussLegendre(samplesFor(box.length), edges).nodes,
  }));
  let isRegular = true;
  visit(integrands, (part) => {
    const argument = isKernel(part) ? singularArgument(part) : undefined;
    const [low, high] = argument && isKernel(argument) ? enclose(argument, box) : [1, 1];
    isRegular &&= low > 0 || high < 0;
  });
  return isRegular && !createFeatureFinder(integrands, box.length)?.(axes).length;
}

/** Solves a steady problem in several variables whose equations hold integrals of the unknowns. */
export function solveBoxIntegrals(problem: CheckedProblem, context: SolveContext): Result {
  const domain = problem.variables.map(({ from, to }): Interval => [from, to]);
  for (const { residual, place } of problem.equations) {
    if (problem.region) {
      const message = "On a region, an equation cannot hold an integral of an unknown. Use a box.";
      throw new BarycolError("UNSUPPORTED", message, { place });
    }
    if (!problem.pinned && !isSmooth(residual, domain)) {
      const message =
        "In several variables, an integral over space needs a smooth kernel, and this one has a singularity, a kink or a narrow peak. Smooth it, or pin method.points to solve without a promise.";
      throw new BarycolError("UNSUPPORTED", message, { place });
    }
  }
  refuseFirstKind(problem);
  refuseIdleChoices(problem.method, { time: ["space-time"], steps: [], quadrature: [] }, "a steady problem on a box");
  return solveOnGrid(problem, context);
}
