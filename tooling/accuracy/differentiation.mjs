/** Prints the error of every differentiation method, as the Markdown table of docs/differentiation.md. */
import { differentiate, differentiationMethods } from "@barycol/differentiation";
import { nodeFamilies } from "@barycol/nodes";

/** @type {[family: keyof typeof nodeFamilies, points: number, order: number][]} */
const COLUMNS = [
  ["chebyshev2", 33, 1],
  ["chebyshev2", 129, 1],
  ["chebyshev2", 1025, 1],
  ["chebyshev2", 129, 2],
  ["chebyshev2", 129, 4],
  ["lobatto", 513, 1],
  ["chebyshev-radau", 513, 1],
];

/** Rounding errors scatter, so each figure is a geometric mean over the functions sin(2x + phase). */
const PHASES = [0, 0.4, 0.8, 1.2, 1.6, 2, 2.4, 2.8];

/** @type {(method: import("@barycol/differentiation").DifferentiationMethod, column: (typeof COLUMNS)[number]) => string} */
function meanError(method, [family, points, order]) {
  if (method === differentiationMethods["trigonometric-flip"] && family !== "chebyshev2") return "–";
  const basis = nodeFamilies[family](points);
  const logarithms = PHASES.map((phase) => {
    const values = basis.nodes.map((x) => Math.sin(2 * x + phase));
    const exact = basis.nodes.map((x) => 2 ** order * Math.sin(2 * x + phase + (order * Math.PI) / 2));
    return Math.log(Math.max(...differentiate(basis, values, order, method).map((d, j) => Math.abs(d - exact[j]))));
  });
  return Math.exp(logarithms.reduce((a, b) => a + b) / PHASES.length).toExponential(0);
}

const rows = [
  ["method", ...COLUMNS.map(([family, points, order]) => `${family} ${points}, order ${order}`)],
  ["---", ...COLUMNS.map(() => "---")],
  ...Object.entries(differentiationMethods).map(([name, method]) => [
    `\`${name}\``,
    ...COLUMNS.map((column) => meanError(method, column)),
  ]),
];
for (const cells of rows) console.log(`| ${cells.join(" | ")} |`);
