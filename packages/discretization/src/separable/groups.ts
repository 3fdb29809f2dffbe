import { axpy } from "@barycol/linalg";
import {
  type AxisOperator,
  addOuterProduct,
  axisOperator,
  type Grid,
  type Planes,
  ratioOf,
  schurSum,
  sizeOf,
  type TensorModes,
  tensorModes,
} from "@barycol/tensor";
import { invertModes, type ModeInverse } from "./mode-blocks";
import { type Part, principalOperators, type SeparableEquation, sizeOfPart, soleAxis } from "./separable-model";
import { sameConditions } from "./side-conditions";

export interface Powers {
  readonly re: readonly number[];
  readonly im: readonly number[];
}

/** Unknowns that are solved for together, on their inner points. */
export interface Group {
  readonly members: readonly number[];
  /** The parts of each member's equation that the group solves for. */
  readonly parts: readonly (readonly Part[])[];
  readonly modes?: TensorModes;
  readonly exact: boolean;
  /** At one shift. Modes that the operator shrinks below `floor` times its usual size are left at that size. */
  readonly factor: (powers: Powers, floor: number) => ModeInverse;
}

/** The blocks of a larger group would take more memory than the iterations that they save are worth. */
const LARGEST_GROUP = 4;

function unitOf(parts: readonly Part[], powers: Powers): number {
  return (
    parts.reduce((sum, part) => sum + sizeOfPart(part) * Math.hypot(powers.re[part.power], powers.im[part.power]), 0) ||
    1
  );
}

function modalGroup(members: readonly number[], equations: readonly SeparableEquation[], modes: TensorModes): Group {
  const parts = members.map((e) => equations[e].parts.filter(({ unknown }) => members.includes(unknown)));
  const symbols = parts.map((row) =>
    row.map(({ factors }) => factors.map((operator, a) => operator && modes.symbol(a, operator))),
  );
  const size = sizeOf(modes.shape);
  const isComplex = symbols.flat(2).some((symbol) => symbol?.im);
  const blank = (complex: boolean): Planes => ({
    re: new Float64Array(size),
    im: complex ? new Float64Array(size) : undefined,
  });
  return {
    members,
    parts,
    modes,
    exact: symbols.flat(2).every((symbol) => symbol?.exact ?? true),
    factor(powers, floor) {
      const blocks = parts.map((row, e) => {
        const sums = members.map(() => blank(isComplex || powers.im.some(Boolean)));
        row.forEach(({ unknown, power, constant }, j) => {
          const sum = sums[members.indexOf(unknown)];
          if (powers.re[power] !== 0) addOuterProduct(symbols[e][j], modes.shape, constant * powers.re[power], sum);
          if (powers.im[power] === 0 || !sum.im) return;
          const turned = blank(isComplex);
          addOuterProduct(symbols[e][j], modes.shape, constant * powers.im[power], turned);
          axpy(1, turned.re, sum.im);
          if (turned.im) axpy(-1, turned.im, sum.re);
        });
        return sums;
      });
      const { apply, isFloored } = invertModes(
        blocks,
        parts.map((row) => unitOf(row, powers)),
        floor,
      );
      return { isFloored, apply: (sides) => apply(sides.map(modes.toModes)).map(modes.fromModes) };
    },
  };
}

function schurGroup(member: number, equation: SeparableEquation, grid: Grid): Group {
  const own = equation.parts.filter(({ unknown }) => unknown === member);
  const constants = own.filter(({ factors }) => !factors.some(Boolean));
  const parts = [...constants, ...own.filter((part) => part.power === 0 && soleAxis(part) >= 0)];
  const { values, solve } = schurSum(principalOperators(equation, grid, member));
  const { shape } = equation.conditions.interior;
  return {
    members: [member],
    parts: [parts],
    exact: parts.length === own.length,
    factor(powers, floor) {
      const [re, im] = [powers.re, powers.im].map((weights) =>
        constants.reduce((sum, { constant, power }) => sum + constant * weights[power], 0),
      );
      const sums = { re: new Float64Array(sizeOf(shape)).fill(re), im: new Float64Array(sizeOf(shape)).fill(im) };
      for (const a of shape.keys())
        addOuterProduct(
          values.map((planes, b) => (a === b ? planes : undefined)),
          shape,
          1,
          sums,
        );
      const unit = unitOf(parts, powers);
      const isFloored = sums.re.some((value, i) => Math.abs(value) + Math.abs(sums.im[i]) <= floor * unit);
      return { isFloored, apply: ([side]) => [solve(side, { re: isFloored ? re + 100 * floor * unit : re, im })] };
    },
  };
}

/**
 * The operators whose modes several unknowns can share: their own, if those are multiples of one another, or else
 * the even orders of the first, if the coupling outweighs the convection that this leaves out.
 */
function sharedOperators(
  members: readonly number[],
  equations: readonly SeparableEquation[],
  grid: Grid,
): AxisOperator[] | undefined {
  const total = (e: number, k: number, counts?: (order: number) => boolean): number =>
    equations[e].parts.reduce(
      (sum, part) => (part.unknown === k && part.power === 0 ? sum + sizeOfPart(part, counts) : sum),
      0,
    );
  const isCoupled = members.some((e) => equations[e].parts.some(({ unknown }) => unknown !== e));
  if (members.length > LARGEST_GROUP || !isCoupled) return undefined;
  const own = members.map((k) => principalOperators(equations[k], grid, k, Number.POSITIVE_INFINITY));
  const lead = grid.axes.map((_, a) =>
    own.reduce((best, next) => (next[a].coefficients.length > best.coefficients.length ? next[a] : best), own[0][a]),
  );
  if (own.every((operators) => operators.every((operator, a) => ratioOf(lead[a], operator) !== undefined))) return lead;
  const even = (k: number): number => total(k, k, (order) => order % 2 === 0);
  const drift = Math.max(...members.map((k) => total(k, k, (order) => order % 2 === 1) / even(k)));
  const coupling = Math.max(
    ...members.flatMap((e) =>
      members.map((k) => (e === k ? 0 : Math.sqrt((total(e, k) * total(k, e)) / (even(e) * even(k))))),
    ),
  );
  if (!(coupling > drift)) return undefined;
  return lead.map(({ axis, coefficients, elimination }) =>
    axisOperator(
      axis,
      coefficients.map((entry, order) => (order > 0 && order % 2 === 0 ? entry : undefined)),
      elimination,
    ),
  );
}

/** Sorts the unknowns into groups and decomposes each. Decompositions in `known` are used again where they fit. */
export function groupsOf(equations: readonly SeparableEquation[], grid: Grid, known: readonly TensorModes[]): Group[] {
  const groups: Group[] = [];
  const decompose = (operators: readonly AxisOperator[]): TensorModes | undefined =>
    tensorModes(operators, [...known, ...groups.flatMap(({ modes }) => modes ?? [])]);
  for (const [k, equation] of equations.entries()) {
    if (groups.some(({ members }) => members.includes(k))) continue;
    const alike = [...equations.keys()].filter(
      (e) => e === k || (e > k && sameConditions(equations[e].conditions, equation.conditions)),
    );
    const operators = alike.length > 1 ? sharedOperators(alike, equations, grid) : undefined;
    const shared = operators && decompose(operators);
    const modes = shared ?? decompose(principalOperators(equation, grid, k, Number.POSITIVE_INFINITY));
    groups.push(modes ? modalGroup(shared ? alike : [k], equations, modes) : schurGroup(k, equation, grid));
  }
  return groups;
}
