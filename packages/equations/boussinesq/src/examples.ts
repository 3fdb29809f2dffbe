import type { Problem } from "@barycol/problem";
import type { Example } from "@barycol/registry";
import { conditionsOn, sixthOrderSolitons } from "./solitons";

function example(id: string, title: string, keys: Problem): Example {
  return { name: `boussinesq/${id}`, title, problem: { title, family: "boussinesq", ...keys, exact: { u: "U" } } };
}

/** As the paper poses it: with the wrong sign, and one condition at each end. */
function illPosed(id: string, title: string, keys: Problem): Example {
  return { ...example(id, title, { ...keys, conditions: conditionsOn(1) }), refusal: "ILL_POSED" };
}

const POWERS = [1, 2] as const;
const UNIT_SQUARE = { x: [0, 1], t: [0, 1] };

export const examples: readonly Example[] = [
  ...POWERS.map((s) =>
    example(`ex1-s${s}`, `The top of a soliton, improved form, s = ${s}`, {
      domain: UNIT_SQUARE,
      parameters: { s, k: 0.1 },
    }),
  ),
  ...POWERS.map((s) =>
    illPosed(`ex2-s${s}`, `Fourth order with the wrong sign, s = ${s}`, {
      domain: UNIT_SQUARE,
      parameters: { s, k: 0.1, m: 0, b3: -1 },
    }),
  ),
  ...POWERS.map((s) =>
    illPosed(`ex3-s${s}`, `Sixth order with the wrong sign, s = ${s}`, {
      domain: { x: [-5, 5], t: [0, 1] },
      parameters: { s, b1: -0.1, b2: -0.1, m: 0, b3: -0.1, g: 0.8 },
      definitions: sixthOrderSolitons[s],
    }),
  ),
  example("extra-soliton", "A soliton that travels", { domain: { x: [-30, 50], t: [0, 20] }, parameters: { k: 0.25 } }),
  example("extra-good4", "A trough of the fourth-order form", { parameters: { k: 0.25, m: 0, b3: 1 } }),
  example("extra-good6", "A trough of the sixth-order form", {
    parameters: { m: 0, b3: 1, g: -1 },
    definitions: sixthOrderSolitons[1],
  }),
];
