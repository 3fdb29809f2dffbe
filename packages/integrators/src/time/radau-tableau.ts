import { differentiationMatrix } from "@barycol/differentiation";
import { cardinalRow } from "@barycol/interpolation";
import { type Complex, createMatrix, eigen, inverse, type Matrix, normMax } from "@barycol/linalg";
import { checkWholeNumber, lagrangeWeights, type NodeSet, radauNodes, refuseArgument } from "@barycol/nodes";

/** Collocation on [0, 1] at the right Radau points: Radau IIA, of order 2 stages - 1 (Hairer & Wanner 1996, §IV.5). */
export interface RadauTableau {
  readonly stages: number;
  /** The start of the step, and then the stages. */
  readonly grid: NodeSet;
  /** G, which takes the stages' increments over the start to their slopes. */
  readonly slope: Matrix;
  /** G⁻¹. */
  readonly integral: Matrix;
  /** The eigenvalues of G, with one for each conjugate pair. */
  readonly shifts: readonly Complex[];
  /** For each shift its eigenvector v: one column if it is real, else the two columns Re v and -Im v. */
  readonly vectors: Matrix;
  readonly inverseVectors: Matrix;
  /** How much the eigenvectors magnify an error in the decoupled solves. */
  readonly condition: number;
  /** The weights of the increments in the value, and in the slope, at θ. */
  readonly row: (theta: number, order: number) => Float64Array;
}

export function radauTableau(stages: number): RadauTableau {
  checkWholeNumber("The number of stages", stages, 1);
  if (stages > 16)
    refuseArgument(`The number of stages is ${stages}. Give at most 16, beyond which they cannot be decoupled.`);
  const nodes = Float64Array.of(0, ...radauNodes(stages, [0, 1]).nodes);
  const grid = { nodes, weights: lagrangeWeights(nodes) };
  const whole = differentiationMatrix(grid).data;
  const slope = createMatrix(stages, stages);
  for (let i = 1; i <= stages; i++) {
    slope.data.set(whole.subarray(i * (stages + 1) + 1, (i + 1) * (stages + 1)), (i - 1) * stages);
  }

  const { values, vectors: complex } = eigen(slope, { vectors: true });
  const shifts: Complex[] = [];
  const vectors = createMatrix(stages, stages);
  for (let j = 0; j < stages; j++) {
    if (values.im[j] < 0) continue;
    shifts.push({ re: values.re[j], im: values.im[j] });
    for (let at = j; at < stages * stages; at += stages) {
      vectors.data[at] = complex.re[at];
      if (values.im[j] > 0) vectors.data[at + 1] = -complex.im[at];
    }
  }
  const inverseVectors = inverse(vectors);
  return {
    stages,
    grid,
    slope,
    integral: inverse(slope),
    shifts,
    vectors,
    inverseVectors,
    condition: normMax(inverseVectors.data),
    row: (theta, order) => cardinalRow(grid, theta, order).subarray(1),
  };
}
