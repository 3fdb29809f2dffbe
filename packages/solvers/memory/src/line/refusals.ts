import { BarycolError } from "@barycol/errors";
import { dependsOn, evaluate, type Formula, leavesOf, variablesOf } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { type Channels, startCount } from "../mesh/channel";

export const counted = (count: number): string => `${count} condition${count === 1 ? "" : "s"}`;

export const derivativeName = (unknown: string, variable: string, order: number): string =>
  order === 0 ? unknown : `${unknown}_${variable.repeat(order)}`;

/** Throws, naming the first value or derivative on which no condition bears. */
export function refuseConditionCount(
  problem: CheckedProblem,
  channels: Channels,
  needed: number,
  given: readonly Condition[],
): never {
  const [{ name, from }] = problem.variables;
  const orders = problem.unknowns.map((unknown, k) => {
    const { order } = channels.list[channels.highest[k]];
    return order === 0
      ? `${unknown} has no derivative`
      : `${unknown} has a derivative of order ${Number(order.toPrecision(12))} in ${name}`;
  });
  if (problem.scalars.length > 0) orders.push("each scalar takes a condition");
  const missing = problem.unknowns.flatMap((unknown, k) =>
    Array.from({ length: startCount(channels, k) }, (_, j) => j)
      .filter(
        (j) =>
          !given.some(({ residual }) =>
            dependsOn(residual, (node) => node.kind === "unknown" && node.index === k && node.orders[0] === j),
          ),
      )
      .map((j) => derivativeName(unknown, name, j)),
  );
  const cure =
    given.length > needed
      ? `Remove ${given.length - needed}.`
      : missing.length > 0
        ? `Add one such as ${missing[0]}(${name}=${from}) = 0.`
        : `Add ${needed - given.length}.`;
  const place = given.length > needed ? given[given.length - 1].place : { path: ["conditions"] };
  throw new BarycolError(
    "CONDITIONS",
    `${orders.join(" and ")}, so the problem needs ${counted(needed)}, and has ${given.length}. ${cure}`,
    { place },
  );
}

/** An equation that holds the unknowns only in integrals with fixed limits is of the first kind. */
export function refuseFirstKind({ equations, pinned }: CheckedProblem): void {
  const isFixed = (leaf: Formula): boolean =>
    leaf.kind === "scalar" ||
    (leaf.kind === "integral" &&
      variablesOf(leaf.from).length + variablesOf(leaf.to).length === 0 &&
      !dependsOn(leaf, (node) => node.kind === "unknown" && (!node.at?.[0] || variablesOf(node.at[0]).includes(0))));
  const found = equations.find(({ residual }) => leavesOf(residual).every(isFixed));
  if (!found || pinned) return;
  const cause =
    "This is a Fredholm equation of the first kind: the unknown stands only inside an integral with fixed limits, which smooths it, so rounding in the data changes the solution without bound.";
  throw new BarycolError(
    "ILL_POSED",
    `${cause} Regularise it by adding a small multiple of the unknown, such as 1e-6*u.`,
    { place: found.place },
  );
}

/** The unknowns' lower derivatives are continuous by construction, which a flux with a jumping coefficient forbids. */
export function refuseJumpingFlux({ equations, variables: [{ name, breakpoints, from, to }] }: CheckedProblem): void {
  const step = 1e-13 * Math.max(Math.abs(from), Math.abs(to));
  for (const {
    fluxes: [flux],
    place,
  } of equations) {
    if (!flux) continue;
    const jump = breakpoints.find((x) => {
      const [before, after] = [x - step, x + step].map((point) => evaluate(flux, [point], () => 0.7));
      return Math.abs(after - before) > 1e-6 * Math.abs(after);
    });
    if (jump === undefined) continue;
    const cure = "Give the flux an unknown and an equation of its own.";
    throw new BarycolError(
      "UNSUPPORTED",
      `The formula inside diff jumps at ${name} = ${jump}, in an equation with memory. ${cure}`,
      { place },
    );
  }
}
