import type { Solution } from "@barycol/solution";

/** Points along each axis, by the number of variables. They are even, so that they fall between the usual nodes. */
const PROBES = [1, 1000, 120, 36, 16];

function fieldDistance(ours: Solution, reference: Solution): number {
  const { variables, quantities, times } = reference.problem;
  const count = PROBES[variables.length];
  const lines = Object.fromEntries(
    variables.map(({ name, from, to }) => {
      // Chebyshev points, since errors and layers gather at the ends.
      const point = (j: number): number => from + (to - from) * Math.sin((Math.PI * j) / (2 * count - 2)) ** 2;
      return [name, (name === "t" && times) || Array.from({ length: count }, (_, j) => point(j))];
    }),
  );
  const isComplex = ours.isComplex || reference.isComplex;
  const distances = quantities.map(({ name }) => {
    const parts = isComplex ? [`re(${name})`, `im(${name})`] : [name];
    const [[re, im], [trueRe, trueIm]] = [ours, reference].map((solution) =>
      parts.map((part) => solution.evaluateGrid(part, lines, { outside: 0 })),
    );
    let [gap, magnitude] = [0, 0];
    for (let j = 0; j < re.length; j++) {
      gap = Math.max(gap, Math.hypot(re[j] - trueRe[j], im ? im[j] - trueIm[j] : 0));
      magnitude = Math.max(magnitude, Math.hypot(trueRe[j], im ? trueIm[j] : 0));
    }
    return gap / (magnitude || 1);
  });
  return Math.max(...distances);
}

/** Each eigenvalue is compared with the nearest of ours, since ties may come in either order. */
function eigenvalueDistance({ eigenvalues: ours }: Solution, { eigenvalues: reference }: Solution): number {
  const sizes = reference.map(({ re, im }) => Math.hypot(re, im));
  const largest = Math.max(...sizes) || 1;
  const distances = reference.map(({ re, im }, k) => {
    const gap = Math.min(...ours.map((value) => Math.hypot(value.re - re, value.im - im)));
    return gap / (sizes[k] > 1e-8 * largest ? sizes[k] : largest);
  });
  return Math.max(...distances);
}

/** How far a solution is from a better one of the same problem, in the measure of the tolerance. */
export function solutionDistance(ours: Solution, reference: Solution): number {
  if (reference.eigenvalues.length > 0) return eigenvalueDistance(ours, reference);
  const scalars = Object.entries(reference.scalars).map(
    ([name, value]) => Math.abs(ours.scalars[name] - value) / (Math.abs(value) || 1),
  );
  return Math.max(fieldDistance(ours, reference), ...scalars);
}
