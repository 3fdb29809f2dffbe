import { BarycolError } from "@barycol/errors";
import { dependsOn, evaluate } from "@barycol/expression";
import type { CheckedProblem, Condition } from "@barycol/problem";

/** A speed below this share of the speed at the other end counts as rest. */
const AT_REST = 1e-12;

function holdsSlope({ residual }: Condition): boolean {
  return dependsOn(residual, (node) => node.kind === "unknown" && node.orders[0] > 0);
}

/**
 * The inflow rule. The slope w = u_x obeys w_t + u w_x + w²/2 = 0, so it must be given at each end where u points
 * inwards, and cannot be given where u points outwards. The ends are judged by the initial values.
 */
export function checkInflow({ variables, conditions, time }: CheckedProblem): void {
  const [{ name, from, to, periodic, method }] = variables;
  const on = (variable: number | undefined, end: number): Condition[] =>
    conditions.filter(
      ({ location }) => location.kind === "side" && location.variable === variable && location.end === end,
    );
  const [initial] = on(time, 0);
  if (!initial || periodic || variables.length !== 2 || method.points !== undefined) return;
  const speeds = [from, to].map((x) => {
    const [atZero, atOne] = [0, 1].map((u) => evaluate(initial.residual, [x, variables[1].from], () => u));
    return atZero / (atZero - atOne);
  });
  const rest = AT_REST * Math.max(1, ...speeds.map(Math.abs));
  [from, to].forEach((x, end) => {
    const inward = end === 0 ? speeds[0] : -speeds[1];
    const slope = on(0, end).find(holdsSlope);
    const flow = `At ${name} = ${x} the speed is u = ${Number(speeds[end].toPrecision(4))}`;
    if (inward > rest && !slope) {
      const message = `${flow}, so the flow enters there and brings its slope. Add u_${name}(${name}=${x}) = ….`;
      throw new BarycolError("CONDITIONS", message, { place: { path: ["conditions"] } });
    }
    if (inward < -rest && slope) {
      const message = `${flow}, so the flow leaves there and the equation decides its slope. Remove this condition.`;
      throw new BarycolError("CONDITIONS", message, { place: slope.place });
    }
  });
}
