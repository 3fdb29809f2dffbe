import {
  add,
  constant,
  dependsOn,
  differentiate,
  divide,
  evaluate,
  type Formula,
  isConstant,
  multiply,
  partial,
  splitComplex,
  substitute,
  subtract,
  unknown,
  variable,
} from "@barycol/expression";
import { createMatrix, leastSquares } from "@barycol/linalg";
import { chebyshev1Nodes } from "@barycol/nodes";
import type { CheckedProblem, DomainVariable } from "@barycol/problem";

/**
 * Convection makes the modes of a u″ + b u′ + … grow like exp(φ), where φ′ = −b / 2a, and their eigenvalues lose as many
 * digits as exp(φ) has. The substitution u = exp(φ) v keeps the eigenvalues whatever φ is, so a rough φ will do.
 */
export interface Drift {
  /** φ is a sum of polynomials, one in each variable. */
  readonly exponents: readonly Formula[];
  /** How far φ varies. */
  readonly span: number;
  readonly disc?: Disc;
}

/** A disc or a ring, with its inner and outer radius. */
export interface Disc {
  readonly center: readonly number[];
  readonly radii: readonly number[];
}

const DEGREE = 6;
const SAMPLES = 24;
/** A smaller span costs no digit that matters. */
const HARMLESS = 3;

/** The integral of a polynomial that is fitted to a function of variable v, and how far it varies. */
function fittedIntegral(slope: (x: number) => number, { from, to }: DomainVariable, v: number) {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const { nodes } = chebyshev1Nodes(SAMPLES);
  const powers = new Float64Array(SAMPLES * DEGREE).map((_, q) => nodes[Math.floor(q / DEGREE)] ** (q % DEGREE));
  const values = nodes.map((z) => half * slope(middle + half * z));
  const fit = values.every(Number.isFinite) ? [...leastSquares(createMatrix(SAMPLES, DEGREE, powers), values)] : [];
  const z = divide(subtract(variable(v), constant(middle)), constant(half));
  // Terms that are only rounding are left out, so that constant coefficients stay constant.
  const exponent = fit.reduceRight<Formula>(
    (sum, c, k) => multiply(add(sum, constant(Math.abs(c) > 1e-3 ? c / (k + 1) : 0)), z),
    constant(0),
  );
  const heights = Array.from(nodes, (node) => evaluate(exponent, new Array<number>(v + 1).fill(middle + half * node)));
  return { exponent, span: Math.max(...heights) - Math.min(...heights) };
}

function discOf({ region }: CheckedProblem): Disc | undefined {
  if (region?.kind !== "star") return undefined;
  const radii = [region.innerRadius ?? constant(0), region.radius].flatMap((f) =>
    f.kind === "constant" ? f.value : [],
  );
  return radii.length === 2 ? { center: region.center, radii } : undefined;
}

/** The drift of one equation of second order on a box or a disc, if it matters and all conditions are local. */
export function findDrift(problem: CheckedProblem): Drift | undefined {
  const { variables, equations, conditions, orders, region, pinned, eigenvalue } = problem;
  const isLocal = conditions.every(({ location, residual }) => location.kind !== "general" && isPointwise(residual));
  const disc = discOf(problem);
  if (equations.length > 1 || (region && !disc) || pinned || !isLocal) return undefined;
  const near = { re: constant(eigenvalue?.near.re ?? 0), im: constant(eigenvalue?.near.im ?? 0) };
  const middle = variables.map(({ from, to }) => (from + to) / 2);
  const parts = variables.map((own, v) => {
    const none = { exponent: constant(0), span: 0 };
    if (orders[0][v] !== 2 || own.periodic || own.method.basis) return none;
    const [b, a] = [1, 2].map((order) =>
      partial(
        equations[0].residual,
        unknown(
          0,
          variables.map((_, w) => (w === v ? order : 0)),
        ),
      ),
    );
    const ratio = splitComplex(divide(b, a), (leaf) => (leaf.kind === "scalar" ? near : undefined)).re;
    if (isConstant(ratio, 0)) return none;
    return fittedIntegral((x) => -evaluate(ratio, middle.with(v, x), () => 0) / 2, own, v);
  });
  const span = parts.reduce((sum, part) => sum + part.span, 0);
  return span > HARMLESS ? { exponents: parts.map(({ exponent }) => exponent), span, disc } : undefined;
}

const isPointwise = (f: Formula): boolean =>
  !dependsOn(f, (node) => node.kind === "integral" || (node.kind === "unknown" && node.at !== undefined));

/** The problem for v, in which each derivative ∂ has become ∂ + φ′. */
export function withoutDrift(problem: CheckedProblem, { exponents }: Drift): CheckedProblem {
  const slopes = exponents.map((exponent, v) => differentiate(exponent, v));
  const changed = (f: Formula): Formula =>
    substitute(f, (node) => {
      if (node.kind !== "unknown") return undefined;
      let derived: Formula = unknown(
        node.index,
        slopes.map(() => 0),
      );
      for (const [v, order] of node.orders.entries())
        for (let k = 0; k < order; k++) derived = add(differentiate(derived, v), multiply(slopes[v], derived));
      return derived;
    });
  const equations = problem.equations.map(({ residual, fluxes, moments, place }) => ({
    residual: changed(residual),
    fluxes: fluxes.map((flux) => flux && changed(flux)),
    moments: moments?.map((moment) => moment && changed(moment)),
    place,
  }));
  const conditions = problem.conditions.map((condition) => {
    const { location } = condition;
    const residual = substitute(changed(condition.residual), (node) => {
      if (location.kind !== "side" || node.kind !== "variable" || node.index !== location.variable) return undefined;
      const { from, to } = problem.variables[node.index];
      return constant(location.end === 0 ? from : to);
    });
    return { ...condition, residual };
  });
  return { ...problem, equations, conditions };
}
