import { BarycolError } from "@barycol/errors";
import { type Formula, visit } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";

/** Whether a problem is solved by radial basis functions: on a polygon, or on a rectangle under `basis: rbf` or a kernel. */
export function isScattered({ region, variables, method: { kernel } }: CheckedProblem): boolean {
  return region
    ? region.kind === "polygon"
    : kernel !== undefined || variables.some(({ method }) => method.basis === "rbf");
}

/** Whether a problem is solved on a space that is not a tensor grid in its own variables. */
export function isRegional(problem: CheckedProblem): boolean {
  return problem.region !== undefined || isScattered(problem);
}

/** The highest derivative in x and y together of each unknown, or −1 for an unknown that is absent. */
export function planeOrders(formulas: readonly Formula[], unknowns: number): number[] {
  const orders = new Array<number>(unknowns).fill(-1);
  for (const formula of formulas) {
    visit(formula, (node) => {
      if (node.kind === "unknown") orders[node.index] = Math.max(orders[node.index], node.orders[0] + node.orders[1]);
    });
  }
  return orders;
}

function unsupported(message: string, ...path: string[]): never {
  throw new BarycolError("UNSUPPORTED", message, { place: { path } });
}

/** Refuses what regions cannot do, and edges with too few or too many conditions. */
export function checkRegion(problem: CheckedProblem): void {
  const { region, variables, time, unknowns, equations, conditions, method } = problem;
  const subject = region ? "On a region" : 'With "basis: rbf"';
  if (variables.length !== (time === undefined ? 2 : 3) || variables.some(({ periodic }) => periodic)) {
    const cure = region ? "Remove the other variables." : "Leave the basis and the kernel out.";
    unsupported(
      `${subject} there must be two space variables, none periodic, and t only with initial data. ${cure}`,
      "domain",
    );
  }
  const kept = region?.kind === "star" ? [] : ["basis", "nodes", "kernel", "shift"];
  const idle = [
    "basis",
    "nodes",
    "kernel",
    "shift",
    "pieces",
    "blend",
    "map",
    "differentiation",
    "boundary",
    "join",
  ].find((key) => Object.hasOwn(method, key) && !kept.includes(key));
  if (idle)
    unsupported(
      `${subject}${region?.kind === "star" ? " with a radius" : ""}, method.${idle} has no meaning. Leave it out.`,
      "method",
      idle,
    );
  if (variables.slice(0, 2).some(({ method: { basis } }) => (basis ?? "rbf") !== "rbf"))
    unsupported(`${subject} the basis is rbf in both variables. Give no other.`, "method", "basis");

  const residuals = equations.map(({ residual }) => residual);
  const orders = planeOrders(residuals, unknowns.length);
  const highest = Math.max(
    ...planeOrders([...residuals, ...conditions.map(({ residual }) => residual)], unknowns.length),
  );
  if (highest > 2)
    unsupported(
      `${subject}, derivatives in space go up to the second. Write a system instead, with v = lap(u) as a further unknown.`,
      "equations",
    );
  const needed = orders.filter((order) => order === 2).length;
  if (needed === 0 && orders.includes(1))
    unsupported(
      `${subject}, an equation of first order in space has no place for its inflow data. Add diffusion, or use a box.`,
      "equations",
    );

  const edges = region
    ? ["outer", ...(region.kind === "star" && region.innerRadius ? ["inner"] : [])].map((edge, _, all) => ({
        name: all.length > 1 ? `the ${edge} boundary` : "the boundary",
        own: conditions.filter(({ location }) => location.kind === "edge" && location.edge === edge),
      }))
    : [0, 1, 2, 3].map((side) => ({
        name: `the side ${variables[side >> 1].name} = ${variables[side >> 1][side % 2 ? "to" : "from"]}`,
        own: conditions.filter(({ location: at }) => at.kind === "side" && 2 * at.variable + at.end === side),
      }));
  for (const { name, own } of edges) {
    if (own.length === needed) continue;
    const cure =
      own.length > needed
        ? "Remove the others."
        : `Add one such as "${unknowns[orders.lastIndexOf(2)]} = 0 on ${region ? name.slice(4) : "boundary"}".`;
    throw new BarycolError(
      "CONDITIONS",
      `Each unknown with second derivatives in space takes one condition on ${name}, which makes ${needed}, and there ${own.length === 1 ? "is 1" : `are ${own.length}`}. ${cure}`,
      { place: own[needed]?.place ?? { path: ["conditions"] } },
    );
  }
}
