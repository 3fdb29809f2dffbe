import { differentiationMatrix, joinPieces, piecewiseMatrix } from "@barycol/differentiation";
import { multiplyVector } from "@barycol/linalg";
import { chebyshev2Nodes } from "@barycol/nodes";
import { type Equation, solveRows } from "./collocation";
import { derivativeError } from "./derivative-rows";
import { largestError, type Real, type Row, testRows } from "./rows";

const { sin, cos, exp, PI } = Math;

const functions: Record<string, Real[]> = {
  "d-sin": [(x) => sin(2 * x), (x) => 2 * cos(2 * x)],
  "d-cos": [(x) => cos(2 * x), (x) => -2 * sin(2 * x)],
  "d-exp": [(x) => exp(3 * x), (x) => 3 * exp(3 * x)],
};

const wave = (x: number, t: number): number => sin(PI * (x + t));

/** u_t = speed(x) u_x by classical Runge–Kutta steps on panels, each interface taking its upwind panel. */
function marchingError({ example, settings }: Row): number {
  const [degree, panels] = [Number(settings.points) - 1, Number(settings.panels)];
  const hasInflow = example === "advection";
  const speed: Real = hasInflow ? () => 1 : (x) => -x;
  const [end, longest] = hasInflow ? [1, Math.SQRT2 / degree ** 2] : [10, Math.SQRT2 / (8 * degree)];
  const pieces = Array.from({ length: panels }, (_, k) =>
    chebyshev2Nodes(degree / panels + 1, [(2 * k) / panels - 1, (2 * k + 2) / panels - 1]),
  );
  const nodes = joinPieces(pieces);
  const D = piecewiseMatrix(pieces, 1, { side: (x) => (speed(x) > 0 ? "right" : "left") });
  const steps = Math.ceil(end / longest);
  const dt = end / steps;
  function moved(u: Float64Array, by: number, rate: Float64Array, t: number): Float64Array {
    const next = u.map((value, j) => value + by * rate[j]);
    if (hasInflow) next[degree] = wave(1, t);
    return next;
  }
  const slope = (u: Float64Array): Float64Array => multiplyVector(D, u).map((value, j) => speed(nodes[j]) * value);
  let u: Float64Array = nodes.map((x) => wave(x, 0));
  for (let step = 0; step < steps; step++) {
    const k1 = slope(u);
    const k2 = slope(moved(u, dt / 2, k1, (step + 0.5) * dt));
    const k3 = slope(moved(u, dt / 2, k2, (step + 0.5) * dt));
    const k4 = slope(moved(u, dt, k3, (step + 1) * dt));
    u = moved(
      u,
      dt / 6,
      k1.map((k, j) => k + 2 * (k2[j] + k3[j]) + k4[j]),
      (step + 1) * dt,
    );
  }
  return largestError(nodes, u, (x) => (hasInflow ? wave(x, end) : wave(x * exp(-end), 0)));
}

/** The advection problem by collocation in x and t at once. */
function spaceTimeError({ settings }: Row): number {
  const [m, n] = settings.points.split(",").map(Number);
  const [space, time] = [chebyshev2Nodes(m), chebyshev2Nodes(n, [0, 1])];
  const [Dx, Dt] = [space, time].map((basis) => differentiationMatrix(basis).data);
  const equations = Array.from({ length: m * n }, (_, index): Equation => {
    const [k, i, row] = [Math.floor(index / m), index % m, new Float64Array(m * n)];
    if (k === 0 || i === m - 1) return [row.fill(1, index, index + 1), wave(space.nodes[i], time.nodes[k])];
    for (let l = 0; l < n; l++) row[l * m + i] += Dt[k * n + l];
    for (let j = 0; j < m; j++) row[k * m + j] -= Dx[i * m + j];
    return [row, 0];
  });
  return largestError(space.nodes, solveRows(equations).subarray(-m), (x) => wave(x, 1));
}

testRows("preconditioning-decomposition", (row) => {
  if (row.example in functions) return derivativeError(row, functions[row.example]);
  return row.settings.time === "rk4" ? marchingError(row) : spaceTimeError(row);
});
