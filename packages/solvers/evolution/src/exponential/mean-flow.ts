import { constant, evaluate, leavesOf, multiply, partial, sum } from "@barycol/expression";
import type { SemiDiscrete } from "../space/semi-discrete";
import { type Outset, type SemilinearEquation, spaceOrder } from "./semilinear";

const MOST_SAMPLES = 512;

/**
 * Moves the mean of a speed, such as u in u u_x, from the explicit terms of a dispersive equation on a period to its
 * linear part. A short wave runs through the whole period, so it feels that mean, and explicit steps of high order
 * would make it grow. The equation stays the same.
 */
export function withMeanFlow(
  { evolution, space }: SemiDiscrete,
  equation: SemilinearEquation,
  k: number,
  { instant, state }: Outset,
): SemilinearEquation {
  const { time } = evolution;
  const { mass, linear, rest } = equation;
  const nodes = space.grid?.axes[0].nodes;
  const disperses = linear.some(({ leaf }) => spaceOrder(leaf, time) >= 3 && spaceOrder(leaf, time) % 2 === 1);
  const leaf = leavesOf(rest).find((each) => each.kind === "unknown" && each.index === k && each.orders[0] === 1);
  if (time !== 1 || !nodes || !disperses || leaf?.kind !== "unknown") return equation;
  const speed = partial(sum(rest), leaf);
  const stride = Math.ceil(nodes.length / MOST_SAMPLES);
  let total = 0;
  for (let i = 0; i < nodes.length; i += stride) {
    total += evaluate(speed, [nodes[i], instant], (each) =>
      each.kind === "unknown" && spaceOrder(each, time) === 0 ? state[each.index * space.size + i] : 0,
    );
  }
  const mean = total / Math.ceil(nodes.length / stride);
  if (!Number.isFinite(mean)) return equation;
  return { mass, linear: [...linear, { leaf, coefficient: mean }], rest: [...rest, multiply(constant(-mean), leaf)] };
}
