import { axpy, createMatrix, factorLU } from "@barycol/linalg";
import { applyForm, applyLinearization } from "../system/apply-linearization";
import type { Linearization } from "../system/system";
import type { SplitVector } from "./linear-solver";

export type Preconditioner = (rightSide: SplitVector) => SplitVector;

/** Extends a preconditioner P of the unknown functions to the scalars, through the Schur complement D − C P⁻¹ B. */
export function bordered(
  linearization: Linearization,
  weights: readonly number[],
  precondition: Preconditioner,
): Preconditioner {
  const { system, forms } = linearization;
  const { scalars, size, blocks } = system;
  const first = size - scalars;
  const scalarRows = (vector: Float64Array): Float64Array => {
    const values = new Float64Array(scalars);
    blocks.forEach(({ unknown, sites, rows }, b) => {
      if (unknown < 0 && rows) values[rows[0] - first] += applyForm(forms[b], sites, system, vector, weights)[0];
    });
    return values;
  };
  const complement = createMatrix(scalars, scalars);
  const responses = Array.from({ length: scalars }, (_, j) => {
    const unit = new Float64Array(size);
    unit[first + j] = -1;
    const response = precondition({ re: applyLinearization(linearization, unit, weights) }).re.fill(0, first);
    response[first + j] = 1;
    for (const [i, value] of scalarRows(response).entries()) complement.data[i * scalars + j] = value;
    return response;
  });
  const lu = factorLU(complement);
  if (lu.singular) return precondition;
  return (rightSide) => {
    const result = precondition(rightSide).re.fill(0, first);
    const amounts = lu.solve(axpy(-1, scalarRows(result), rightSide.re.slice(first)));
    for (const [j, response] of responses.entries()) axpy(amounts[j], response, result);
    return { re: result };
  };
}
