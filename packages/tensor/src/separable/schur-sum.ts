import {
  type Complex,
  type ComplexMatrix,
  type ComplexSchur,
  complexSchur,
  createComplexMatrix,
  createMatrix,
  type Matrix,
  schur,
  solveComplexTriangularSylvester,
  solveSylvester,
  transpose,
} from "@barycol/linalg";
import { sizeOf } from "../kronecker";
import { type AxisOperator, ratioOf } from "./axis-operator";
import { matrixTransform, type Planes } from "./transform";

/** A sum of operators that each act along one axis, in Schur form. It is stable however far they are from normal. */
export interface SchurSum {
  /** The eigenvalues of each direction. */
  readonly values: readonly Planes[];
  /** Solves (A₀ ⊕ A₁ ⊕ … + shift) u = f on the inner points. The right side is used up. */
  readonly solve: (rightSide: Planes, shift: Complex) => Planes;
}

function adjoint({ rows: n, re, im }: ComplexMatrix): ComplexMatrix {
  const flipped = (plane: Float64Array): Float64Array => transpose(createMatrix(n, n, plane)).data;
  return createComplexMatrix(
    n,
    n,
    flipped(re),
    flipped(im).map((entry) => -entry),
  );
}

/** Back substitution along the first axis leaves a problem with one axis fewer at each index (Bartels & Stewart 1972). */
function substitute(triangles: readonly ComplexMatrix[], re: Float64Array, im: Float64Array, shift: Complex): void {
  const [t, second = createComplexMatrix(1, 1)] = triangles;
  const n = t.rows;
  if (triangles.length <= 2) {
    const solved = solveComplexTriangularSylvester(t, second, createComplexMatrix(n, second.rows, re, im), shift);
    re.set(solved.re);
    im.set(solved.im);
    return;
  }
  const slab = re.length / n;
  for (let i = n - 1; i >= 0; i--) {
    const [x, y] = [re.subarray(i * slab, (i + 1) * slab), im.subarray(i * slab, (i + 1) * slab)];
    for (let j = i + 1; j < n; j++) {
      const [a, b] = [t.re[i * n + j], t.im[i * n + j]];
      for (let k = 0, p = j * slab; k < slab; k++, p++) {
        x[k] -= a * re[p] - b * im[p];
        y[k] -= a * im[p] + b * re[p];
      }
    }
    substitute(triangles.slice(1), x, y, { re: shift.re + t.re[i * (n + 1)], im: shift.im + t.im[i * (n + 1)] });
  }
}

function decomposeAll<Form>(operators: readonly AxisOperator[], decompose: (matrix: Matrix) => Form): Form[] {
  const forms: Form[] = [];
  for (const operator of operators) {
    const twin = operators.slice(0, forms.length).findIndex((other) => ratioOf(other, operator) === 1);
    forms.push(twin < 0 ? decompose(operator.matrix) : forms[twin]);
  }
  return forms;
}

export function schurSum(operators: readonly AxisOperator[]): SchurSum {
  const shape = operators.map(({ matrix }) => matrix.rows);
  const real = operators.length === 2 ? decomposeAll(operators, schur) : undefined;
  let complex: ComplexSchur[] | undefined;
  const complexForms = (): ComplexSchur[] => (complex ??= decomposeAll(operators, complexSchur));
  let adjoints: ComplexMatrix[] | undefined;
  return {
    values: (real ?? complexForms()).map(({ values }) => values),
    solve(rightSide, shift) {
      if (real && !rightSide.im && shift.im === 0) {
        return { re: solveSylvester(real[0], real[1], createMatrix(shape[0], shape[1], rightSide.re), shift.re).data };
      }
      const forms = complexForms();
      adjoints ??= forms.map(({ q }) => adjoint(q));
      const turned = adjoints.reduce((values, q, a) => matrixTransform(q)(values, shape, a), rightSide);
      const { re, im = new Float64Array(sizeOf(shape)) } = turned;
      substitute(
        forms.map(({ t }) => t),
        re,
        im,
        shift,
      );
      return forms.reduce<Planes>((values, { q }, a) => matrixTransform(q)(values, shape, a), { re, im });
    },
  };
}
