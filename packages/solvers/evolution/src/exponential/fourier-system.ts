import { compile, type Unknown } from "@barycol/expression";

import {
  type ComplexVector,
  createComplexVector,
  fft,
  inverseFft,
  inverseRealFft,
  normMax,
  realFft,
} from "@barycol/linalg";
import type { Quantity } from "@barycol/problem";
import type { SemiDiscrete } from "../space/semi-discrete";
import { fourierSymbol, multiplyModes } from "./fourier-symbol";
import { withMeanFlow } from "./mean-flow";
import { potentialsOf } from "./potentials";
import {
  type ConstantTerm,
  forcingKind,
  type Modal,
  type Outset,
  scaledSum,
  spaceOrder,
  splitSemilinear,
} from "./semilinear";

type ComplexTerm = { orders: readonly number[]; re: number; im: number };

/**
 * The terms of a complex unknown's two equations as multiples of its derivatives, if they can be written so. `sign` is
 * that of the second equation as the imaginary part: it is -1 when the two have changed places.
 */
function complexTerms(
  { re }: Quantity,
  first: readonly ConstantTerm[],
  second: readonly ConstantTerm[],
  sign: number,
): ComplexTerm[] | undefined {
  const blocks = new Map<string, { orders: readonly number[]; entries: number[] }>();
  [first, second].forEach((terms, row) => {
    for (const { leaf, coefficient } of terms) {
      const block = blocks.get(leaf.orders.join()) ?? { orders: leaf.orders, entries: [0, 0, 0, 0] };
      block.entries[2 * row + (leaf.index === re ? 0 : 1)] += row === 0 ? coefficient : sign * coefficient;
      blocks.set(leaf.orders.join(), block);
    }
  });
  const all = [...blocks.values()];
  return all.every(({ entries: [a, b, c, d] }) => a === d && b === -c)
    ? all.map(({ orders, entries }) => ({ orders, re: entries[0], im: entries[2] }))
    : undefined;
}

/** A semilinear system on a wholly periodic grid, in Fourier modes. A complex unknown is transformed as one. */
export function fourierSystem(system: SemiDiscrete, outset: Outset): Modal | undefined {
  const { grid, size } = system.space;
  const { problem, time } = system.evolution;
  if (!grid || system.statement.conditions.length > 0) return undefined;
  const quantityOf = (k: number): number => problem.quantities.findIndex(({ re, im }) => re === k || im === k);
  const potentials = potentialsOf(system, grid, outset);
  if (!potentials || potentials.size === problem.unknowns.length) return undefined;
  const equations = splitSemilinear(system, (leaf, k) => quantityOf(leaf.index) === quantityOf(k), potentials)?.map(
    (equation, k) => (!problem.quantities[quantityOf(k)].im ? withMeanFlow(system, equation, k, outset) : equation),
  );
  if (!equations) return undefined;
  const { shape } = grid;
  const rests = equations.map(({ rest }) => scaledSum(1, rest));

  const parts: { quantity: Quantity; first: number; rates: ComplexVector; factor?: ComplexVector }[] = [];
  let count = 0;
  for (const quantity of problem.quantities) {
    const { re, im } = quantity;
    if (potentials.has(re)) continue;
    const termsOf = (kind: "mass" | "linear", sign: number): ComplexTerm[] | undefined =>
      im === undefined
        ? equations[re][kind].map(({ leaf, coefficient }) => ({ orders: leaf.orders, re: coefficient, im: 0 }))
        : complexTerms(quantity, equations[re][kind], equations[im][kind], sign);
    const sign = termsOf("mass", 1) ? 1 : -1;
    const [mass, linear] = [termsOf("mass", sign), termsOf("linear", sign)];
    if (!mass || !linear) return undefined;
    if (im !== undefined) rests[im] = scaledSum(sign, equations[im].rest);
    // A real number as the mass goes into the formula, which saves a pass over the modes.
    const isPlain = im === undefined && mass.length === 1 && spaceOrder(equations[re].mass[0].leaf, time) === 0;
    const rates = fourierSymbol(
      grid,
      im === undefined,
      isPlain ? linear.map((term) => ({ ...term, re: -term.re / mass[0].re })) : linear,
    );
    const factor = isPlain ? undefined : fourierSymbol(grid, im === undefined, mass);
    if (factor) {
      for (let i = 0; i < factor.re.length; i++) {
        const square = factor.re[i] ** 2 + factor.im[i] ** 2;
        if (square === 0) return undefined;
        [factor.re[i], factor.im[i]] = [-factor.re[i] / square, factor.im[i] / square];
      }
      multiplyModes(factor, rates, rates);
    } else rests[re] = scaledSum(-1 / mass[0].re, equations[re].rest);
    parts.push({ quantity, first: count, rates, factor });
    count += rates.re.length;
  }

  const eigenvalues = new Float64Array(2 * count);
  const planesOf = (modes: Float64Array, { first, rates }: (typeof parts)[number]): ComplexVector => ({
    re: modes.subarray(first, first + rates.re.length),
    im: modes.subarray(count + first, count + first + rates.re.length),
  });
  const isReal = parts.every(({ rates }) => normMax(rates.im) === 0);
  for (const part of parts) {
    planesOf(eigenvalues, part).re.set(part.rates.re);
    planesOf(eigenvalues, part).im.set(isReal ? part.rates.re : part.rates.im);
  }
  const blockOf = (state: Float64Array, k: number): Float64Array => state.subarray(k * size, (k + 1) * size);
  const analyse = (values: readonly Float64Array[], modes: Float64Array): Float64Array => {
    for (const part of parts) {
      const { re, im } = part.quantity;
      const options = { shape, out: planesOf(modes, part) };
      if (im === undefined) realFft(values[re], options);
      else fft({ re: values[re], im: values[im] }, options);
    }
    return modes;
  };
  const synthesise = (modes: ComplexVector, { re, im }: Quantity, state: Float64Array): void => {
    if (im === undefined) inverseRealFft(modes, { shape, out: blockOf(state, re) });
    else inverseFft(modes, { shape, out: { re: blockOf(state, re), im: blockOf(state, im) } });
  };

  const partOf = problem.unknowns.map((_, k) => parts.find(({ quantity }) => quantity.re === k || quantity.im === k));
  const modesOf = (k: number, instant: number, modes: Float64Array): ComplexVector =>
    potentials.get(k)?.modes(instant, (j) => modesOf(j, instant, modes)) ?? planesOf(modes, partOf[k] ?? parts[0]);

  const program = compile(rests);
  const run = program.bind({ shape, variables: grid.axes.map(({ nodes }, axis) => ({ axis, values: nodes })) }, time);
  const outputs = rests.map(() => new Float64Array(size));
  const readers = (program.leaves as Unknown[]).map(
    (leaf): ((instant: number, state: Float64Array, modes: Float64Array) => Float64Array) => {
      if (spaceOrder(leaf, time) === 0) return (_, state) => blockOf(state, leaf.index);
      const quantity = problem.quantities[quantityOf(leaf.index)];
      const symbol = fourierSymbol(grid, quantity.im === undefined, [{ orders: leaf.orders, re: 1 }]);
      const [product, values] = [createComplexVector(symbol.re.length), new Float64Array(rests.length * size)];
      return (instant, _, modes) => {
        synthesise(multiplyModes(symbol, modesOf(leaf.index, instant, modes), product), quantity, values);
        return blockOf(values, leaf.index);
      };
    },
  );
  return {
    ...forcingKind(equations, time),
    unknowns: rests.length,
    eigenvalues: isReal ? { re: eigenvalues } : { re: eigenvalues.subarray(0, count), im: eigenvalues.subarray(count) },
    toModes: (_, state) =>
      analyse(
        rests.map((_, k) => blockOf(state, k)),
        new Float64Array(2 * count),
      ),
    fromModes(instant, modes, state = new Float64Array(rests.length * size)) {
      for (const quantity of problem.quantities) synthesise(modesOf(quantity.re, instant, modes), quantity, state);
      return state;
    },
    forcing(instant, state, modes, out) {
      analyse(
        run(
          readers.map((read) => read(instant, state, modes)),
          instant,
          outputs,
        ),
        out,
      );
      for (const part of parts) if (part.factor) multiplyModes(part.factor, planesOf(out, part), planesOf(out, part));
    },
  };
}
