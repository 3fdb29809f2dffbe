import type { Family } from "@barycol/registry";

type Diagnostic = NonNullable<Family["diagnostics"]>[string];

/** Ends that differ by less than this share of the solution's range have no front between them. */
const LEAST_RISE = 0.5;

/** Where u is halfway between its values at the two ends, if that is one place. */
export const front: Diagnostic = (solution, at) => {
  const { variables } = solution.problem;
  if (variables.length !== 2) return Number.NaN;
  const [{ name, from, to }] = variables;
  const [left, right] = [from, to].map((x) => solution.evaluate("u", { ...at, [name]: x }));
  const { min, max } = solution.extrema("u", at);
  if (!(Math.abs(right - left) > LEAST_RISE * (max.value - min.value))) return Number.NaN;
  const crossings = solution.roots(`u - (${(left + right) / 2})`, at);
  return crossings.length === 1 ? crossings[0] : Number.NaN;
};

/** The speed of the level of u at the front. */
export const speed: Diagnostic = (solution, at) => {
  const x = front(solution, at);
  const [{ name }] = solution.problem.variables;
  if (Number.isNaN(x)) return x;
  const [rate, slope] = ["u_t", `u_${name}`].map((formula) => solution.evaluate(formula, { ...at, [name]: x }));
  return -rate / slope;
};
