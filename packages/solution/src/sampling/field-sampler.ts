import { BarycolError } from "@barycol/errors";
import type { CheckedProblem } from "@barycol/problem";
import type { Field } from "../field";
import { boxSampler } from "./box";
import type { Sampler } from "./sampler";

export function fieldSampler(problem: CheckedProblem, field: Field): Sampler {
  if (field.kind === "box") return boxSampler(problem, field);
  throw new BarycolError("UNSUPPORTED", `A field of kind "${field.kind}" cannot be evaluated.`);
}
