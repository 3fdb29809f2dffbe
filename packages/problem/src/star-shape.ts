import { compile, constant } from "@barycol/expression";
import type { CheckedRegion } from "./checked-problem";

const TURN = 2 * Math.PI;

export type Star = Extract<CheckedRegion, { kind: "star" }>;

/** A function from angles to the distances of the outer and the inner edge. Without a hole, the inner is 0. */
export function starRadii({ radius, innerRadius }: Star): (angles: Float64Array) => Float64Array[] {
  const program = compile([radius, innerRadius ?? constant(0)]);
  return (angles) =>
    program.run({
      shape: [angles.length],
      variables: [angles.map((angle) => angle - TURN * Math.floor(angle / TURN))],
    });
}
