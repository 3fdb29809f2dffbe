import { BarycolError } from "@barycol/errors";
import { dependsOn, type Formula, holdsUnknown } from "@barycol/expression";
import type { Evolution } from "../evolution";

const JUMPS = ["sign", "heaviside", "<", "<=", ">", ">="];
/** Empirical: enough steps to cross several switches, and the steps still to go that are few, or too many at any tolerance. */
const PERIOD = 400;
const FEW = 1e5;
const COUNTLESS = 1e7;

const jumps = (node: Formula): boolean => node.kind === "operation" && JUMPS.includes(node.name) && holdsUnknown(node);

/**
 * A solution that is driven into a switch from both sides, as when dry friction holds a body, crosses it at every step,
 * and the steps are as short as the tolerance. The result hears of each step, and throws when that goes on.
 */
export function watchChatter({ problem, from, to }: Evolution, tolerance: number): (time: number) => void {
  const formulas = [...problem.equations, ...problem.conditions];
  if (problem.method.steps || !formulas.some(({ residual }) => dependsOn(residual, jumps))) return () => undefined;
  const most = Math.max(FEW, Math.min(COUNTLESS, 0.01 / tolerance));
  let [steps, before] = [0, from];
  return (time) => {
    if (++steps % PERIOD > 0) return;
    if (time >= before && (time - before) * most < PERIOD * (to - time)) {
      const message = `From about t = ${Number(before.toPrecision(5))} the solution sticks at a switch, which drives it back from either side. Smooth the switch, as tanh(1e6*v) does for sign(v), or end the interval of t before that.`;
      throw new BarycolError("NO_CONVERGENCE", message);
    }
    before = time;
  };
}
