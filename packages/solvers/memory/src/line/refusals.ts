import { BarycolError, counted } from "@barycol/errors";
import { dependsOn, differentiate, evaluate, type Formula, leavesOf, variablesOf } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { type Channels, startCount } from "../mesh/channel";

function describeOrder({ unknowns, variables }: CheckedProblem, { list, highest }: Channels, k: number): string {
  const order = Number(list[highest[k]].order.toPrecision(12));
  return `${unknowns[k]} has ${order === 0 ? "no derivative" : `a derivative of order ${order} in ${variables[variables.length - 1].name}`}`;
}

/** An unknown's starting values on which no condition bears, each as a condition that could be typed. */
function missingStarts(
  { unknowns, variables }: CheckedProblem,
  channels: Channels,
  given: readonly Condition[],
  k: number,
): string[] {
  const t = variables.length - 1;
  const { name, from } = variables[t];
  const isGiven = (j: number) =>
    given.some(({ residual }) =>
      dependsOn(residual, (node) => node.kind === "unknown" && node.index === k && node.orders[t] === j),
    );
  return Array.from({ length: startCount(channels, k) }, (_, j) => j)
    .filter((j) => !isGiven(j))
    .map((j) => `${unknowns[k]}${j > 0 ? "_" : ""}${name.repeat(j)}(${name}=${from}) = 0`);
}

/** Refuses a marched problem that lacks an initial value or derivative. */
export function refuseMissingStart(problem: CheckedProblem, channels: Channels, initial: readonly Condition[]): void {
  for (const k of problem.unknowns.keys()) {
    const [missing] = missingStarts(problem, channels, initial, k);
    const cause = `${describeOrder(problem, channels, k)}, so it needs ${counted(startCount(channels, k), "condition")} at the start.`;
    if (missing)
      throw new BarycolError("CONDITIONS", `${cause} Add one such as ${missing}.`, { place: { path: ["conditions"] } });
  }
}

/** Throws, naming the first value or derivative on which no condition bears. */
export function refuseConditionCount(
  problem: CheckedProblem,
  channels: Channels,
  needed: number,
  given: readonly Condition[],
): never {
  const orders = problem.unknowns.map((_, k) => describeOrder(problem, channels, k));
  if (problem.scalars.length > 0) orders.push("each scalar takes a condition");
  const [missing] = problem.unknowns.flatMap((_, k) => missingStarts(problem, channels, given, k));
  const surplus = given.length - needed;
  const cure = surplus > 0 ? `Remove ${surplus}.` : missing ? `Add one such as ${missing}.` : `Add ${-surplus}.`;
  const place = surplus > 0 ? given[given.length - 1].place : { path: ["conditions"] };
  throw new BarycolError(
    "CONDITIONS",
    `${orders.join(" and ")}, so the problem needs ${counted(needed, "condition")}, and has ${given.length}. ${cure}`,
    { place },
  );
}

/** An equation that holds the unknowns only in integrals with fixed limits is of the first kind. */
export function isFirstKind(residual: Formula): boolean {
  const movesWith = (at: Formula | undefined, v: number): boolean => !at || variablesOf(at).includes(v);
  const isFixed = (leaf: Formula): boolean =>
    leaf.kind === "scalar" ||
    (leaf.kind === "integral" &&
      variablesOf(leaf.from).length + variablesOf(leaf.to).length === 0 &&
      !dependsOn(leaf, (node) => node.kind === "unknown" && node.orders.some((_, v) => movesWith(node.at?.[v], v))));
  return leavesOf(residual).every(isFixed);
}

export function refuseFirstKind({ equations, pinned }: CheckedProblem): void {
  const found = equations.find(({ residual }) => isFirstKind(residual));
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
  for (const { fluxes, moments, place } of equations) {
    const continuous = [fluxes[0], moments?.[0], moments?.[0] && differentiate(moments[0], 0)].filter(
      (flux) => flux !== undefined,
    );
    const jump = breakpoints.find((x) =>
      continuous.some((flux) => {
        const [before, after] = [x - step, x + step].map((point) => evaluate(flux, [point], () => 0.7));
        return (
          Math.abs(after - before) >
          1e-6 * Math.max(Math.abs(after), Math.abs(evaluate(flux, [(x + to) / 2], () => 0.7)))
        );
      }),
    );
    if (jump === undefined) continue;
    const cure = "Give the flux an unknown and an equation of its own.";
    throw new BarycolError(
      "UNSUPPORTED",
      `The formula inside diff jumps at ${name} = ${jump}, in an equation with memory. ${cure}`,
      { place },
    );
  }
}
