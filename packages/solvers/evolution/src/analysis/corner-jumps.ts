import type { Warning } from "@barycol/errors";
import { evaluate, leavesOf, partial } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";
import { spreadPoints } from "./symbol";

/** A warning if the values given on two sides disagree where those meet, which lasts for all time. */
export function cornerJump(problem: CheckedProblem, time: number, boundary: readonly Condition[]): Warning | undefined {
  if (problem.variables.length < 3) return undefined;
  const sides = boundary.flatMap(({ residual, location }) => {
    const [leaf, other] = leavesOf(residual);
    if (location.kind !== "side" || other || leaf?.kind !== "unknown" || leaf.orders.some(Boolean)) return [];
    const slope = partial(residual, leaf);
    if (slope.kind !== "constant") return [];
    const { name, from, to } = problem.variables[location.variable];
    const x = location.end === 0 ? from : to;
    return [
      {
        unknown: leaf.index,
        variable: location.variable,
        x,
        label: `${name} = ${Number(x.toPrecision(6))}`,
        value: (point: readonly number[]) => -evaluate(residual, point, () => 0) / slope.value,
      },
    ];
  });
  const points = spreadPoints({ ...problem, linear: true }, time, 4);
  for (const [j, a] of sides.entries()) {
    for (const b of sides
      .slice(j + 1)
      .filter(({ unknown, variable }) => unknown === a.unknown && variable !== a.variable)) {
      const size = Math.max(
        ...sides.flatMap((side) =>
          side.unknown === a.unknown
            ? points.map((point) => Math.abs(side.value(point.with(side.variable, side.x))))
            : [],
        ),
      );
      const corners = points.map((point) => point.with(a.variable, a.x).with(b.variable, b.x));
      // Against walls that are all but zero, a gap of rounding size is no jump.
      if (!corners.some((corner) => Math.abs(a.value(corner) - b.value(corner)) > Math.max(1e-4 * size, 1e-13)))
        continue;
      const message = `The values on the sides ${a.label} and ${b.label} disagree where they meet. The solution jumps there; it is accurate away from that corner, and estimateAt gives the error of any value.`;
      return { code: "DISAGREEING_DATA", message };
    }
  }
  return undefined;
}
