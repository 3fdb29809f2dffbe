import { type Figure, gridErrors } from "@barycol/registry";
import { rbfExamples } from "./rbf-examples";

type Row = readonly [
  example: string,
  table: string,
  kernel: string,
  nodes: "equispaced" | "scattered",
  points: number,
  end: number,
  norm: "max" | "norm",
  published: number,
  independent: number | null,
];

/** From Keshavarzi & Ghoreishi (2020). The independent figures are for the multiquadric with shift 1 and a constant. */
// biome-ignore format: one row of the paper to a line
const rows: readonly Row[] = [
  ["ex1", "Table 1", "multiquadric", "equispaced", 7, 0.1, "max", 4.82043e-6, 0.0008625],
  ["ex1", "Table 1", "multiquadric", "equispaced", 7, 0.1, "norm", 1.41187e-5, 0.003148],
  ["ex1", "Table 1", "multiquadric", "scattered", 7, 0.1, "max", 4.26723e-6, null],
  ["ex1", "Table 1", "multiquadric", "equispaced", 8, 0.1, "max", 4.07495e-6, 0.0005774],
  ["ex1", "Table 1", "multiquadric", "equispaced", 9, 0.1, "max", 1.3183e-6, 0.0003668],
  ["ex1", "Table 1", "multiquadric", "equispaced", 10, 0.1, "max", 1.12669e-6, 0.0002663],
  ["ex1", "Table 1", "multiquadric", "equispaced", 11, 0.1, "max", 7.02509e-7, 0.0001689],
  ["ex1", "Table 1", "multiquadric", "equispaced", 12, 0.1, "max", 6.73415e-7, 0.0001219],
  ["ex1", "Table 1", "multiquadric", "equispaced", 12, 0.1, "norm", 3.52046e-6, 0.0007366],
  ["ex1", "Table 1", "multiquadric", "scattered", 12, 0.1, "max", 6.22881e-7, null],
  ["ex1", "Table 2", "multiquadric", "equispaced", 10, 0.05, "max", 2.78156e-7, 9.502e-5],
  ["ex1", "Table 2", "multiquadric", "equispaced", 10, 0.025, "max", 6.91386e-8, 3.039e-5],
  ["ex1", "Table 2", "multiquadric", "equispaced", 10, 0.0125, "max", 1.7237e-8, 8.806e-6],
  ["ex1", "Table 2", "multiquadric", "equispaced", 10, 0.00625, "max", 4.30344e-9, 2.387e-6],
  ["ex1", "Table 3", "thin-plate", "equispaced", 7, 0.1, "max", 6.51165e-6, null],
  ["ex1", "Table 3", "thin-plate", "equispaced", 8, 0.1, "max", 5.59294e-6, null],
  ["ex1", "Table 3", "thin-plate", "equispaced", 9, 0.1, "max", 1.84662e-6, null],
  ["ex1", "Table 3", "thin-plate", "equispaced", 10, 0.1, "max", 1.58833e-6, null],
  ["ex1", "Table 3", "thin-plate", "equispaced", 11, 0.1, "max", 7.049e-7, null],
  ["ex1", "Table 3", "thin-plate", "equispaced", 12, 0.1, "max", 6.74292e-7, null],
  ["ex1", "Table 4", "thin-plate", "equispaced", 10, 0.05, "max", 3.91406e-7, null],
  ["ex1", "Table 4", "thin-plate", "equispaced", 10, 0.025, "max", 9.71936e-8, null],
  ["ex1", "Table 4", "thin-plate", "equispaced", 10, 0.0125, "max", 2.42193e-8, null],
  ["ex1", "Table 4", "thin-plate", "equispaced", 10, 0.00625, "max", 6.04515e-9, null],
  ["ex2", "Table 5", "multiquadric", "equispaced", 7, 0.1, "max", 1.0772e-5, 0.0008482],
  ["ex2", "Table 5", "multiquadric", "equispaced", 7, 0.1, "norm", 3.0079e-5, 0.001613],
  ["ex2", "Table 5", "multiquadric", "scattered", 7, 0.1, "max", 1.3117e-5, null],
  ["ex2", "Table 5", "multiquadric", "equispaced", 8, 0.1, "max", 8.74748e-6, 0.0005698],
  ["ex2", "Table 5", "multiquadric", "equispaced", 9, 0.1, "max", 1.67367e-6, 0.0004132],
  ["ex2", "Table 5", "multiquadric", "equispaced", 10, 0.1, "max", 1.33128e-6, 0.0002888],
  ["ex2", "Table 5", "multiquadric", "equispaced", 11, 0.1, "max", 6.75815e-7, 0.0001994],
  ["ex2", "Table 5", "multiquadric", "equispaced", 12, 0.1, "max", 6.28635e-7, 0.0001415],
  ["ex2", "Table 5", "multiquadric", "equispaced", 12, 0.1, "norm", 2.73066e-6, 0.0004084],
  ["ex2", "Table 5", "multiquadric", "scattered", 12, 0.1, "max", 5.62016e-7, null],
  ["ex2", "Table 6", "multiquadric", "equispaced", 10, 0.05, "max", 3.29225e-7, 0.0001085],
  ["ex2", "Table 6", "multiquadric", "equispaced", 10, 0.025, "max", 8.18399e-8, 3.618e-5],
  ["ex2", "Table 6", "multiquadric", "equispaced", 10, 0.0125, "max", 2.0401e-8, 1.084e-5],
  ["ex2", "Table 6", "multiquadric", "equispaced", 10, 0.00625, "max", 5.09283e-9, 3.003e-6],
  ["ex3", "Table 7", "multiquadric", "equispaced", 7, 0.1, "max", 0.00307732, 0.007686],
  ["ex3", "Table 7", "multiquadric", "equispaced", 7, 0.1, "norm", 0.0062754, 0.02136],
  ["ex3", "Table 7", "multiquadric", "scattered", 7, 0.1, "max", 0.00539392, null],
  ["ex3", "Table 7", "multiquadric", "equispaced", 8, 0.1, "max", 0.000549423, 0.00608],
  ["ex3", "Table 7", "multiquadric", "equispaced", 9, 0.1, "max", 0.000337897, 0.00392],
  ["ex3", "Table 7", "multiquadric", "equispaced", 10, 0.1, "max", 5.51337e-5, 0.002726],
  ["ex3", "Table 7", "multiquadric", "equispaced", 11, 0.1, "max", 3.34659e-5, 0.001666],
  ["ex3", "Table 7", "multiquadric", "equispaced", 12, 0.1, "max", 5.23636e-6, 0.001229],
  ["ex3", "Table 7", "multiquadric", "equispaced", 12, 0.1, "norm", 1.69188e-5, 0.00471],
  ["ex3", "Table 7", "multiquadric", "scattered", 12, 0.1, "max", 1.28415e-5, null],
  ["ex3", "Table 8", "multiquadric", "equispaced", 10, 0.05, "max", 2.7215e-5, 0.002333],
  ["ex3", "Table 8", "multiquadric", "equispaced", 10, 0.025, "max", 1.34159e-5, 0.00178],
  ["ex3", "Table 8", "multiquadric", "equispaced", 10, 0.0125, "max", 6.65022e-6, 0.001177],
  ["ex3", "Table 8", "multiquadric", "equispaced", 10, 0.00625, "max", 3.30963e-6, 0.0006925],
  ["ex4", "Table 9", "multiquadric", "equispaced", 15, 0.1, "max", 0.000320101, 0.0002106],
  ["ex4", "Table 9", "multiquadric", "equispaced", 15, 0.1, "norm", 0.00148746, 0.001593],
  ["ex4", "Table 9", "multiquadric", "scattered", 15, 0.1, "max", 0.000369452, null],
  ["ex4", "Table 9", "multiquadric", "equispaced", 15, 0.05, "max", 0.000103216, 0.0002565],
  ["ex4", "Table 9", "multiquadric", "equispaced", 15, 0.025, "max", 3.1583e-5, 0.0002467],
  ["ex4", "Table 9", "multiquadric", "equispaced", 15, 0.0125, "max", 9.89283e-6, 0.0001873],
  ["ex4", "Table 9", "multiquadric", "equispaced", 15, 0.00625, "max", 3.35178e-6, 0.0001166],
];

/** Ours has the row's kernel and spacing, with the default shift, polynomials and steps, since the paper gives none. */
function figure([id, table, kernel, nodes, points, end, norm, published, independent]: Row): Figure {
  const example = `rbf-allen-cahn/${id}`;
  const given = rbfExamples.find(({ name }) => name === example)?.problem;
  const problem = {
    ...given,
    domain: { ...given?.domain, t: [0, end] },
    method: { basis: "rbf", kernel, nodes, points },
  };
  const grid = { x: { equispaced: points }, y: { equispaced: points }, t: [end] };
  return {
    example,
    table,
    settings: `${kernel}, ${nodes} at the spacing of a ${points} × ${points} grid, t = ${end}`,
    metric: `${norm === "max" ? "max error" : "Euclidean norm of the errors"} on that grid`,
    published,
    independent,
    kind: nodes === "scattered" ? "not-checked" : "irreproducible",
    measure: (solve) => gridErrors(solve(problem), "u", grid)[norm],
  };
}

export function rbfFigures(): Figure[] {
  return rows.map(figure);
}

export const rbfErrata: readonly string[] = [
  "Their RMS column exceeds their maximum in every row, so we read it as the Euclidean norm.",
  "Their tables in the step size stop after 1000 steps, so halving the step halves the final time: the factor 4 is no sign of second order.",
  "The Laplacian of their unshifted thin-plate kernel is infinite at a node. Ours is shifted.",
  "Their Table 8 prints 1.34159e-5 as 1.34159e-6, and Table 4 prints 5.57276e-8 as 5.57276e-7, to judge by the neighbouring rows.",
];
