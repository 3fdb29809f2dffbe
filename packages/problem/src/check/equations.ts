import { counted } from "@barycol/errors";
import { dependsOn, type Formula, holdsUnknown, type Reader, visit } from "@barycol/expression";
import type { Equation } from "../checked-problem";
import type { Problem } from "../problem";
import { isNormal, unknownsIn } from "./locate";
import { refuse, within } from "./refuse";

export function equationTexts({ equation, equations }: Problem): readonly string[] {
  if (equation !== undefined && equations)
    refuse("The problem has both equation and equations. Keep one of them.", { path: ["equation"] });
  const texts = equations ?? (equation === undefined ? [] : [equation]);
  return texts.length > 0
    ? texts
    : refuse("The problem has no equation. Add one, such as equation: u_xx = 1.", { path: ["equations"] });
}

export function readEquations(problem: Problem, reader: Reader, unknowns: readonly string[]): Equation[] {
  const equations = equationTexts(problem).map((text, j) => {
    const path = problem.equations ? ["equations", j] : ["equation"];
    return { ...within(path, () => reader.equation(text)), place: { path, text } };
  });
  for (const { residual, place } of equations) {
    if (!holdsUnknown(residual))
      refuse("The equation holds no unknown. Check its names, and that no zero factor removes them.", place);
    if (dependsOn(residual, isNormal))
      refuse("The normal derivative is only defined on the boundary. Use it in a condition.", place);
    visit(residual, (node) => {
      if (node.kind === "unknown" && node.at) {
        const cure =
          "For a fixed point, make the value a scalar with a condition; for a product, write u*(…). Delays are not supported.";
        refuse(
          `The equation takes ${unknowns[node.index]} at another point, outside any integral. ${cure}`,
          place,
          "UNSUPPORTED",
        );
      }
      return node.kind !== "integral";
    });
  }
  if (equations.length !== unknowns.length) {
    const has = `${counted(equations.length, "equation")} for ${counted(unknowns.length, "unknown")} (${unknowns.slice(0, 20).join(", ")})`;
    refuse(`The problem has ${has}. Give one equation for each, or list the unknowns under unknowns.`, {
      path: [equations[0].place.path[0]],
    });
  }
  const used = new Set(unknownsIn(equations.map(({ residual }) => residual)).map(({ index }) => index));
  const idle = unknowns.find((_, index) => !used.has(index));
  if (idle)
    refuse(`${idle} is in no equation, so nothing determines it. Correct the equations or the unknowns.`, {
      path: ["unknowns"],
    });
  return equations;
}

/** The highest derivative by unknown and variable. A Caputo order counts as the next integer. */
export function ordersOf(equations: readonly Equation[], unknownCount: number, variableCount: number): number[][] {
  const orders = Array.from({ length: unknownCount }, () => new Array<number>(variableCount).fill(0));
  const scan = (f: Formula | readonly Formula[], extra: readonly number[]): void =>
    visit(f, (node) => {
      if (node.kind === "unknown")
        orders[node.index] = orders[node.index].map((order, k) => Math.max(order, node.orders[k] + extra[k]));
      if (node.kind === "caputo")
        scan(
          node.operand,
          extra.map((order, k) => (k === node.variable ? order + Math.ceil(node.order) : order)),
        );
      return node.kind !== "caputo";
    });
  scan(
    equations.map(({ residual }) => residual),
    new Array<number>(variableCount).fill(0),
  );
  return orders;
}
