import { createComplexMatrix, createMatrix, type Matrix, transpose } from "@barycol/linalg";
import type { AxisModes } from "./axis-modes";
import type { AxisOperator } from "./axis-operator";
import { matrixTransform, type Planes, splitTransforms } from "./transform";

/** Σ cₖ (iω)ᵏ at each wave number. Odd derivatives of the sawtooth mode vanish at the nodes. */
function symbol(
  { axis, coefficients }: AxisOperator,
  waves: readonly number[],
): { re: Float64Array; im: Float64Array } {
  const [re, im] = [new Float64Array(waves.length), new Float64Array(waves.length)];
  waves.forEach((wave, m) => {
    const omega = (2 * Math.PI * wave) / (axis.to - axis.from);
    coefficients.forEach((coefficient, order) => {
      const term = (typeof coefficient === "number" ? coefficient : 0) * (order % 4 < 2 ? 1 : -1) * omega ** order;
      if (order % 2 === 0) re[m] += term;
      else if (2 * Math.abs(wave) !== axis.count) im[m] += term;
    });
  });
  return { re, im };
}

function signedWaves(count: number): number[] {
  return Array.from({ length: count }, (_, m) => (2 * m <= count ? m : m - count));
}

/** The eigenvalues in the order of a Fourier transform. Undefined unless the coefficients are constants on a period. */
export function fourierSymbol(operator: AxisOperator): Planes | undefined {
  const { axis, coefficients, elimination } = operator;
  const isCirculant = axis.pieces[0].interpolation.kind === "trigonometric" && elimination.taken.length === 0;
  return isCirculant && coefficients.every((entry) => typeof entry !== "object")
    ? symbol(operator, signedWaves(axis.count))
    : undefined;
}

/** A matrix with a row for each wave, whose entries come from a table of one period. */
function waveMatrix(
  waves: readonly number[],
  table: Float64Array,
  step: (j: number) => number,
  scale: (wave: number) => number,
): Matrix {
  const n = waves.length;
  const matrix = createMatrix(n, n);
  waves.forEach((wave, m) => {
    const [factor, positive] = [scale(wave), wave + table.length];
    for (let j = 0; j < n; j++) matrix.data[m * n + j] = factor * table[(positive * step(j)) % table.length];
  });
  return matrix;
}

/**
 * The modes of constant coefficients on a period. With even orders alone they are the cosines and sines about the
 * middle of the nodes, which are real and split in two halves; otherwise they are the complex exponentials.
 */
export function fourierModes(operator: AxisOperator): AxisModes {
  const n = operator.axis.count;
  const [cos, sin] = [Math.cos, Math.sin].map((wave) =>
    Float64Array.from({ length: 2 * n }, (_, j) => wave((Math.PI * j) / n)),
  );
  if (n < 2 || operator.coefficients.some((coefficient, order) => order % 2 === 1 && coefficient)) {
    const waves = signedWaves(n);
    const part = (table: Float64Array, scale: number): Float64Array =>
      waveMatrix(
        waves,
        table,
        (j) => 2 * j,
        () => scale,
      ).data;
    return {
      values: symbol(operator, waves),
      toModes: matrixTransform(createComplexMatrix(n, n, part(cos, 1 / n), part(sin, -1 / n))),
      fromModes: matrixTransform(createComplexMatrix(n, n, part(cos, 1), part(sin, 1))),
    };
  }
  const halves = [
    { table: cos, waves: Array.from({ length: Math.ceil(n / 2) }, (_, m) => m) },
    { table: sin, waves: Array.from({ length: Math.floor(n / 2) }, (_, m) => m + 1) },
  ];
  const fromMiddle = (j: number): number => n - 1 - 2 * j;
  const analysis = halves.map(({ table, waves }, h) => {
    const matrix = waveMatrix(waves, table, fromMiddle, (wave) => ((2 * wave) % n === 0 ? 1 : 2) / n);
    // Folding counts a middle node twice.
    if (h === 0 && n % 2 === 1) for (let m = 1; m <= waves.length; m++) matrix.data[m * waves.length - 1] /= 2;
    return matrixTransform(matrix);
  });
  const synthesis = halves.map(({ table, waves }) =>
    matrixTransform(transpose(waveMatrix(waves, table, fromMiddle, () => 1))),
  );
  return {
    values: {
      re: symbol(
        operator,
        halves.flatMap(({ waves }) => waves),
      ).re,
    },
    ...splitTransforms(analysis, synthesis),
  };
}
