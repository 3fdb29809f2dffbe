import {
  add,
  call,
  constant,
  dependsOn,
  evaluate,
  type Formula,
  holdsUnknown,
  multiply,
  type Operation,
  partial,
  scalar,
  substitute,
  subtract,
  sum,
  variable,
  variablesOf,
} from "@barycol/expression";

/** The outer variable minus the variable of integration. */
export const GAP = "#gap";

/** The name of a variable's distance from an anchor. */
const offsetName = (index: number, anchor: number): string => `#offset ${index} ${anchor}`;

export function readOffset(name: string): { readonly index: number; readonly anchor: number } | undefined {
  const [mark, index, anchor] = name.split(" ");
  return mark === "#offset" ? { index: Number(index), anchor: Number(anchor) } : undefined;
}

/** Nearer than this fraction of the domain to its zero, a difference is taken from its slope. */
const NEAR = 1e-4;
const GAUSS = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
];
const COMPARISONS = ["<", "<=", ">", ">="];
const ROUGH = ["abs", "if", "min", "max", "sign", "heaviside"];

export const isData = (f: Formula): boolean => !holdsUnknown(f) && !dependsOn(f, (node) => node.kind === "scalar");
const isSmooth = (f: Formula): boolean =>
  !dependsOn(
    f,
    (node) =>
      node.kind === "integral" || node.kind === "tabulated" || (node.kind === "operation" && ROUGH.includes(node.name)),
  );

/** f(zero + step) for an f that vanishes at `zero`: the step times its mean slope. */
function bySlope(slope: Formula, index: number, zero: Formula, step: Formula): Formula {
  const at = (z: number) =>
    substitute(slope, (node) =>
      node.kind === "variable" && node.index === index ? add(zero, multiply(constant(z), step)) : undefined,
    );
  return multiply(step, sum(GAUSS.map(([z, weight]) => multiply(constant(weight), at(z)))));
}

/**
 * Rewrites differences that cancel on the diagonal, such as x - s and x² - s², or at an edge, such as 1 + x at -1, in terms
 * of distances that the mesh knows to full relative precision. Singular kernels and data are evaluated very near there.
 */
export function exactDifferences(f: Formula, edges: readonly number[], inner?: number): Formula {
  const from = edges[0];
  const length = edges[edges.length - 1] - from;
  const valueAt = (g: Formula, x: number, s: number) =>
    evaluate(
      g,
      Array.from({ length: (inner ?? 0) + 1 }, (_, k) => (k === 0 ? x : s)),
    );
  const size = ({ operands: [a, b] }: Operation, x: number) => Math.abs(valueAt(a, x, x)) + Math.abs(valueAt(b, x, x));
  const cancels = (node: Operation, x: number) => Math.abs(valueAt(node, x, x)) < 2 * Number.EPSILON * size(node, x);

  /** The node near one of its zeros, and `otherwise` elsewhere. With two variables, the zero is the diagonal. */
  const nearZero = (node: Operation, anchor: number, otherwise: Formula): Formula | undefined => {
    const free = variablesOf(node);
    const [index, diagonal] = [free[free.length - 1], free.length === 2];
    const step = diagonal ? call("negate", scalar(GAP)) : scalar(offsetName(index, anchor));
    const slope = partial(node, variable(index));
    if (slope.kind === "constant") return multiply(slope, step);
    const zero = diagonal ? variable(0) : constant(anchor);
    const trial = (anchor === from ? NEAR : -NEAR) * length;
    const x = diagonal ? anchor : anchor + trial;
    const miss = valueAt(bySlope(slope, index, zero, constant(trial)), x, x) - valueAt(node, x, anchor + trial);
    if (
      !(Math.abs(miss) < 16 * Number.EPSILON * (size(node, anchor) + Math.abs(anchor * valueAt(slope, anchor, anchor))))
    )
      return undefined;
    const limit = multiply(constant(NEAR), diagonal ? scalar(offsetName(0, from)) : constant(length));
    return call("if", call("<", call("abs", step), limit), bySlope(slope, index, zero, step), otherwise);
  };
  const samples = [0.2371, 0.5903, 0.8719].map((z) => from + z * length);
  const rewrite = (node: Operation): Formula | undefined => {
    const { length: count } = variablesOf(node);
    if (count === 2 && samples.every((x) => cancels(node, x))) return nearZero(node, samples[1], node);
    const zeros = count === 1 ? edges.filter((edge) => cancels(node, edge)) : [];
    return zeros.reduce<Formula | undefined>((done, edge) => nearZero(node, edge, done ?? node) ?? done, undefined);
  };

  return substitute(f, (node) => {
    if (node.kind === "integral" || node.kind === "unknown" || node.kind === "caputo") return node;
    if (node.kind !== "operation") return undefined;
    const compares = COMPARISONS.includes(node.name);
    if (!(compares || node.name === "+" || node.name === "-") || !isData(node) || !isSmooth(node)) return undefined;
    if (!compares) return rewrite(node);
    const difference = subtract(node.operands[0], node.operands[1]);
    const exact = difference.kind === "operation" && difference.name === "-" ? rewrite(difference) : undefined;
    return exact && call(node.name, exact, constant(0));
  });
}
