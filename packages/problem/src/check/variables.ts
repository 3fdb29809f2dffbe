import type { Interval } from "@barycol/expression";
import type { AxisMethod, DomainVariable } from "../checked-problem";
import { limits } from "../limits";
import type { Method, Problem } from "../problem";
import type { Constants } from "./constants";
import { positionOf, refuse } from "./refuse";

const PER_VARIABLE = ["points", "pieces", "basis", "blend", "nodes", "map"] as const;

function axisMethod(method: Method, name: string): AxisMethod {
  const chosen: Record<string, unknown> = {};
  for (const key of PER_VARIABLE) {
    const value = method[key];
    if (typeof value === "object" ? Object.hasOwn(value, name) : value !== undefined)
      chosen[key] = typeof value === "object" ? value[name] : value;
  }
  return chosen;
}

function checkSize(variables: readonly DomainVariable[]): void {
  let total = 1;
  for (const { name, method } of variables) {
    const count = (method.points ?? 1) * (method.pieces ?? 1);
    if (name !== "t") total *= count;
    if (count <= limits.points && total <= limits.gridPoints) continue;
    refuse(
      `The pinned grid has more than ${limits.points} points in one variable, or ${limits.gridPoints} in all. Pin fewer points or pieces.`,
      { path: ["method", "points"] },
      "LIMIT",
    );
  }
}

/** The space variables in their typed order, then `t`. The box of a region takes the place of `x` and `y`. */
export function readVariables(
  { domain = {}, periodic = [], method = {} }: Problem,
  constants: Constants,
  box?: readonly Interval[],
): DomainVariable[] {
  const ends = new Map<string, readonly number[]>(box?.map((interval, k) => ["xy"[k], interval]));
  for (const name of Object.keys(domain).sort((a, b) => +(a === "t") - +(b === "t"))) {
    if (ends.has(name)) continue;
    const points = domain[name].map((amount, j) => constants.real(amount, ["domain", name, j]));
    if (points.some((x, j) => j > 0 && !(x > points[j - 1] && x - points[0] < Infinity))) {
      refuse(
        `The interval of ${name}, [${points.slice(0, 8).join(", ")}], does not increase by a finite length. Write it as [from, to], with from below to.`,
        { path: ["domain", name] },
      );
    }
    ends.set(name, points);
  }
  const names = [...ends.keys()];
  if (names.length === 0)
    refuse("The problem has no domain. Add one, such as domain: {x: [0, 1]}.", { path: ["domain"] });
  if (names.length - +ends.has("t") > limits.spaceVariables) {
    refuse(
      `The domain has more than ${limits.spaceVariables} space variables. Remove some; time must be called t.`,
      { path: ["domain"] },
      "UNSUPPORTED",
    );
  }
  for (const [j, name] of periodic.entries()) {
    if (positionOf(name, names, "variables", ["periodic", j]) < 2 && box)
      refuse(`${name} belongs to the region, so it cannot be periodic. Remove one of the two.`, {
        path: ["periodic", j],
      });
  }
  for (const key of PER_VARIABLE) {
    const value = method[key];
    if (typeof value === "object")
      for (const name of Object.keys(value))
        positionOf(name, box ? [...names, "r", "theta"] : names, "variables", ["method", key, name]);
  }
  const variables = [...ends].map(([name, points]) => ({
    name,
    from: points[0],
    to: points[points.length - 1],
    breakpoints: points.slice(1, -1),
    periodic: periodic.includes(name),
    method: axisMethod(method, name),
  }));
  checkSize(variables);
  return variables;
}

/** How far apart two spellings of one point can be, such as `0.1*3` and `0.3`. */
export const slack = ({ from, to }: DomainVariable): number =>
  Math.min(2e-15 * Math.max(Math.abs(from), Math.abs(to)), 1e-6 * (to - from));

/** The variable with more breakpoints; those at an end or at a known one are dropped. */
export function withBreakpoints(variable: DomainVariable, found: readonly number[]): DomainVariable {
  if (found.length === 0) return variable;
  const points = [variable.from, ...variable.breakpoints, variable.to];
  for (const x of found) {
    if (points.every((known) => Math.abs(x - known) > slack(variable))) points.push(x);
    if (points.length > limits.breakpoints) {
      refuse(
        `The data switch at more than ${limits.breakpoints} points in ${variable.name}. Shorten the interval, or smooth them.`,
        { path: ["domain", variable.name] },
        "LIMIT",
      );
    }
  }
  return { ...variable, breakpoints: points.sort((a, b) => a - b).slice(1, -1) };
}
