import { cardinalRow, gapQuadrature } from "@barycol/interpolation";
import { identity, type Matrix } from "@barycol/linalg";
import { checkWholeNumber, type NodeSet, refuseArgument } from "@barycol/nodes";

/** Moves the repeated integrals a step on by Taylor's formula, without the part that the step itself adds. */
function carry(integrals: readonly Float64Array[], step: number): void {
  for (let k = integrals.length - 1; k > 0; k--) {
    const target = integrals[k];
    let factor = 1;
    for (let m = 1; m <= k; m++) {
      factor *= step / m;
      const source = integrals[k - m];
      for (let j = 0; j < target.length; j++) target[j] += factor * source[j];
    }
  }
}

/**
 * The matrices that integrate the interpolant 0, 1, … `maxTimes` times from `from` (the first node by default) to each
 * node, indexed by that number. Each is Cauchy's ∫ (x - s)ᵏ⁻¹ / (k - 1)! ℓⱼ(s) ds, summed gap by gap, so it is exact for
 * the interpolant, polynomial or rational, which a power of the first matrix is not.
 */
export function integrationMatrices(nodeSet: NodeSet, maxTimes: number, from: number = nodeSet.nodes[0]): Matrix[] {
  checkWholeNumber("times", maxTimes, 0);
  if (!Number.isFinite(from)) refuseArgument(`from is ${from}. Give the point where the integrals start.`);
  const { nodes } = nodeSet;
  const count = nodes.length;
  const matrices = Array.from({ length: maxTimes }, () => ({
    rows: count,
    columns: count,
    data: new Float64Array(count * count),
  }));
  const integrate = gapQuadrature(nodeSet, (x, row) => cardinalRow(nodeSet, x, 0, row));
  const indices = Array.from(nodes.keys());
  for (const path of [indices.filter((i) => nodes[i] > from), indices.filter((i) => nodes[i] < from).reverse()]) {
    const integrals = matrices.map(() => new Float64Array(count));
    let start = from;
    for (const i of path) {
      const end = nodes[i];
      carry(integrals, end - start);
      integrate(start, end, (x, weight, row) => {
        let factor = weight;
        for (let k = 0; k < maxTimes; k++) {
          const target = integrals[k];
          for (let j = 0; j < count; j++) target[j] += factor * row[j];
          factor *= (end - x) / (k + 1);
        }
      });
      for (let k = 0; k < maxTimes; k++) matrices[k].data.set(integrals[k], i * count);
      start = end;
    }
  }
  return [identity(count), ...matrices];
}

/** The matrix that integrates the interpolant `times` times from `from` (the first node by default) to each node. */
export function integrationMatrix(nodeSet: NodeSet, times = 1, from: number = nodeSet.nodes[0]): Matrix {
  return integrationMatrices(nodeSet, times, from)[times];
}
