import { BarycolError, type Warning } from "@barycol/errors";
import { dependsOn } from "@barycol/expression";
import { normMax } from "@barycol/linalg";
import type { CheckedProblem } from "@barycol/problem";
import { isSingleNumber } from "../checks/free-constants";
import { pairingOf } from "../checks/pairing";
import type { Level } from "./level";

export const RESONANCE: string =
  "The problem has no unique solution: with zero data its equations and conditions are still met by a function that is not zero, as at a resonance. Change a coefficient, the domain or a condition.";

export const NOT_ISOLATED: Warning = {
  code: "NOT_ISOLATED",
  message:
    "The equations, linearised at this solution, are singular, as at a resonance or a bifurcation. It may be one of a whole family of solutions; a further condition, with a scalar to balance it, picks one.",
};

function notFinite(problem: CheckedProblem, { system }: Level<unknown>): BarycolError {
  const { blocks, space, size, equationOf, unknowns, conditionRows } = system;
  const residual = system.residual(new Float64Array(size).fill(problem.linear ? 0 : 1));
  const row = residual.findIndex((value) => !Number.isFinite(value));
  const isCondition = conditionRows.includes(row);
  const block = isCondition ? blocks.findIndex(({ rows }) => rows?.includes(row)) : Math.floor(row / space.size);
  const source =
    block < unknowns
      ? problem.equations[equationOf[block]]
      : problem.conditions.find(({ residual: own }) => own === blocks[block].formula);
  const site = isCondition ? (blocks[block].rows?.indexOf(row) ?? 0) : row % space.size;
  const coordinates = space.variables.flatMap((index) => {
    const values = blocks[block]?.sites.input({ kind: "variable", index });
    return values === undefined
      ? []
      : [
          `${problem.variables[index].name} = ${Number((typeof values === "number" ? values : values[site]).toPrecision(4))}`,
        ];
  });
  const where = Number.isFinite(normMax(residual)) ? "at the starting values" : `at ${coordinates.join(", ")}`;
  const cure = problem.linear ? "" : ", or give a guess for which it is defined";
  return new BarycolError(
    "NOT_FINITE",
    `${isCondition ? "A condition" : "An equation"} is not finite ${where}. Look for a division by zero or a function outside its domain${cure}.`,
    { place: source?.place },
  );
}

/** A differentiated unknown with no condition on any side of a box with corners, and not of lower degree in their place. */
export function unheldUnknown(problem: CheckedProblem): string | undefined {
  const sides = problem.conditions.filter((condition) => !isSingleNumber(condition, problem));
  const isHeld = (k: number): boolean =>
    sides.some(({ residual }) => dependsOn(residual, (node) => node.kind === "unknown" && node.index === k));
  if (problem.unknowns.length < 2 || problem.variables.filter(({ periodic }) => !periodic).length < 2) return undefined;
  const { lowered = [] } = pairingOf(problem);
  return problem.unknowns.find((_, k) => problem.orders[k].some(Boolean) && !isHeld(k) && !lowered.includes(k));
}

/** The error for a solve that gave no result on any space. */
export function failure(problem: CheckedProblem, level: Level<unknown>): BarycolError {
  const { status, tried } = level;
  if (status === "not-finite") return notFinite(problem, level);
  if (status === "interrupted")
    return new BarycolError("LIMIT", "The time ran out before there was any result. Raise maxSeconds.");
  const bare = unheldUnknown(problem);
  if (bare) {
    return new BarycolError(
      "UNSUPPORTED",
      `No side has a condition on ${bare}, and on a box those of the other unknowns do not fix its values on the grid. Give it conditions, or an equation that defines it by a smooth formula in the others.`,
      { place: { path: ["conditions"] } },
    );
  }
  if (problem.linear && (status === "singular" || level.jacobian?.solver.direct))
    return new BarycolError("SINGULAR", RESONANCE);
  return new BarycolError(
    "NO_CONVERGENCE",
    problem.linear
      ? "The iteration for the linear system did not converge. The problem may be singular, or far from separable; try fewer points."
      : `${tried ?? "Newton's method"} found no solution. There may be none for these parameters; otherwise give a guess nearer to it.`,
  );
}

/** Why refinement ended short of the tolerance. */
export type Stop = "rounding" | "stalled" | "size" | "time" | "solver" | "resonance";

const CAUSES: Readonly<Record<Stop, readonly [code: string, cause: string]>> = {
  rounding: ["ROUNDING", "Rounding allows no more for this problem. Ask for a looser tolerance."],
  resonance: [
    "NEAR_SINGULAR",
    "The problem is close to having no unique solution, as near a resonance, which magnifies rounding.",
  ],
  stalled: [
    "STALLED",
    "More points no longer help: the solution or its data are not smooth, or rounding has taken over.",
  ],
  size: [
    "LIMIT",
    "It would take more points than the size limit allows: the solution has very fine detail, or is not smooth.",
  ],
  time: ["LIMIT", "The time allowed by maxSeconds ran out."],
  solver: ["NO_CONVERGENCE", "The equations could not be solved on a finer grid."],
};

export function shortfall(stop: Stop, estimate: number, tolerance: number): Warning {
  const [code, cause] = CAUSES[stop];
  return {
    code,
    message: `The estimated error is ${estimate.toExponential(1)}, above the tolerance of ${Number(tolerance.toPrecision(6))}. ${cause}`,
  };
}
