import {
  type DiscreteSystem,
  discreteSystem,
  evaluateAt,
  type LinearSolver,
  type Space,
} from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import type { ImplicitSystem } from "@barycol/integrators";
import type { SolveContext } from "@barycol/registry";
import type { Evolution } from "../evolution";
import { withJoins } from "../schemes/joins";
import { implicitSystem, solverFor } from "./implicit-system";
import type { SpaceStatement } from "./statement";

/** The equations on one space, with time left continuous. A state holds each unknown's grid function in turn. */
export interface SemiDiscrete {
  readonly evolution: Evolution;
  readonly space: Space;
  readonly statement: SpaceStatement;
  /** The initial state, and its time derivatives below the highest order. */
  readonly initial: () => Float64Array[];
  readonly discrete: () => DiscreteSystem;
  readonly solver: () => LinearSolver;
  /** The same equations as integrators take them. Any order in time keeps the size of one state. */
  readonly implicit: () => ImplicitSystem;
  /** Other equations on the same space, such as a part of these. */
  readonly restated: (evolution: Evolution, statement: SpaceStatement) => SemiDiscrete;
  /** The same equations on another space. */
  readonly moved: (space: Space) => SemiDiscrete;
}

function initialLevels({ problem, initial, from }: Evolution, space: Space): Float64Array[] {
  return initial.levels.map((formulas) => {
    const level = new Float64Array(formulas.length * space.size);
    evaluateAt(formulas, space.points, from).forEach((values, k) => {
      if (!values.every(Number.isFinite)) {
        const message = `The initial data of ${problem.unknowns[k]} are not finite at some points. Check them for a division by zero, or a value outside a function's domain.`;
        throw new BarycolError("NOT_FINITE", message, { place: { path: ["conditions"] } });
      }
      level.set(values, k * space.size);
    });
    return level;
  });
}

export function semiDiscrete(
  evolution: Evolution,
  statement: SpaceStatement,
  space: Space,
  context: SolveContext,
): SemiDiscrete {
  let system: DiscreteSystem | undefined;
  const discrete = (): DiscreteSystem =>
    (system ??= discreteSystem(space, withJoins(evolution, statement, context), {
      equationOf: [...statement.equations.keys()],
    }));
  return {
    evolution,
    space,
    statement,
    discrete,
    solver: () => solverFor(evolution, discrete(), context),
    restated: (other, part) => semiDiscrete(other, part, space, context),
    moved: (other) => semiDiscrete(evolution, statement, other, context),
    initial: () => initialLevels(evolution, space),
    implicit: () => implicitSystem(evolution, statement, discrete(), context),
  };
}
