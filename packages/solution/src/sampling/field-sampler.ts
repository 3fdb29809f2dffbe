import { BarycolError } from "@barycol/errors";
import { type CheckedProblem, outlineOf } from "@barycol/problem";
import type { Field } from "../field";
import { boxSampler } from "./box";
import { planeSampler } from "./region/plane-sampler";
import { polarPlane } from "./region/polar";
import { scatteredPlane } from "./region/scattered";
import type { Sampler } from "./sampler";

export function fieldSampler(problem: CheckedProblem, field: Field): Sampler {
  if (field.kind === "box") return boxSampler(problem, field);
  if (field.kind === "polar" && problem.region?.kind === "star")
    return planeSampler(problem, field.patches, polarPlane(problem.region));
  if (field.kind === "scattered" && problem.region?.kind !== "star")
    return planeSampler(problem, field.patches, scatteredPlane(outlineOf(problem), field));
  throw new BarycolError(
    "UNSUPPORTED",
    `A field of kind "${field.kind}" cannot be evaluated on this domain. Solve the problem again.`,
  );
}
