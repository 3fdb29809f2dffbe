import { compile, derivativeOf } from "@barycol/expression";
import type { CheckedProblem } from "@barycol/problem";
import type { BoxField } from "../field";
import { patchSampler } from "./patches";
import type { Sampler } from "./sampler";

export function boxSampler(problem: CheckedProblem, field: BoxField): Sampler {
  const interpolant = patchSampler(field.patches);
  const added = (field.added ?? []).map((text) => (text === null ? undefined : problem.read(text)));
  return {
    ...interpolant,
    sample(unknown, orders, points) {
      const values = interpolant.sample(unknown, orders, points);
      const formula = added[unknown];
      if (!formula) return values;
      const [part] = compile([derivativeOf(formula, orders)]).run(points);
      return values.map((value, position) => value + part[position]);
    },
  };
}
