import { inverseRealFft, realFft } from "@barycol/linalg";
import { addOuterProduct, fourierSymbol, type Planes, sizeOf, tensorModes } from "@barycol/tensor";
import type { Eigenbasis } from "../solve/linear-solver";
import type { Linearization } from "../system/system";
import { allSideConditions, type Part, principalOperators, separableEquation } from "./separable-model";

function sumOfParts(
  parts: readonly Part[],
  symbols: readonly (readonly (Planes | undefined)[])[],
  shape: readonly number[],
): Planes {
  const size = sizeOf(shape);
  const sum = {
    re: new Float64Array(size),
    im: symbols.flat().some((symbol) => symbol?.im?.some(Boolean)) ? new Float64Array(size) : undefined,
  };
  for (const [j, { constant }] of parts.entries()) addOuterProduct(symbols[j], shape, constant, sum);
  return sum;
}

/** Constant coefficients on a torus: the modes are the half spectrum of the real transform. */
function fourierBasis(parts: readonly Part[], shape: readonly number[], exact: boolean): Eigenbasis | undefined {
  const halved = shape.map((count, a) => (a === shape.length - 1 ? (count >> 1) + 1 : count));
  const symbols = parts.map(({ factors }) => factors.map((operator) => operator && fourierSymbol(operator)));
  if (parts.some(({ factors }, j) => factors.some((operator, a) => operator && !symbols[j][a]))) return undefined;
  return {
    size: sizeOf(halved),
    eigenvalues: sumOfParts(parts, symbols, halved),
    exact,
    toModes: (values) => realFft(values, { shape }),
    fromModes: ({ re, im = new Float64Array(re.length) }) => inverseRealFft({ re, im }, { shape }),
  };
}

/** Undefined if the space is no tensor grid or the eigenvectors are close to dependent. Data are that unknown's rows. */
export function eigenbasis({ system, forms }: Linearization, unknown = 0): Eigenbasis | undefined {
  const steady = {
    system,
    forms: forms.map((form, b) =>
      b < system.unknowns ? { ...form, terms: form.terms.filter(({ power }) => power === 0) } : form,
    ),
  };
  const { grid } = system.space;
  const conditions = allSideConditions(steady);
  if (!grid || !conditions) return undefined;
  const equation = separableEquation(steady, grid, unknown, conditions, false);
  const parts = equation.parts.filter((part) => part.unknown === unknown);
  const { interior, divided } = conditions[unknown];
  const exact = equation.exact && parts.length === equation.parts.length && divided.length === 0;
  const isTorus = grid.axes.every(({ pieces }) => pieces[0].interpolation.kind === "trigonometric");
  const fourier = isTorus ? fourierBasis(parts, grid.shape, exact) : undefined;
  const modes = fourier ? undefined : tensorModes(principalOperators(equation, grid, unknown));
  if (!modes) return fourier;
  const symbols = parts.map(({ factors }) => factors.map((operator, a) => operator && modes.symbol(a, operator)));
  let scratch: Float64Array | undefined;
  return {
    size: sizeOf(modes.shape),
    eigenvalues: sumOfParts(parts, symbols, modes.shape),
    exact: exact && symbols.flat().every((symbol) => symbol?.exact ?? true),
    toModes(values, room) {
      const inner = interior.restrict(values, room);
      return modes.toModes({ re: inner === values ? inner.slice() : inner });
    },
    fromModes({ re, im }, data, room) {
      scratch ??= new Float64Array(re.length);
      scratch.set(re);
      const values = interior.extend(modes.fromModes({ re: scratch, im: im?.slice() }).re, data, room);
      return values === scratch ? values.slice() : values;
    },
  };
}
