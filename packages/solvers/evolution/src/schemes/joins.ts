import { type JoinRow, ordersIn } from "@barycol/discretization";
import { call, constant, divide, type Formula, isConstant, negate, partial, unknown } from "@barycol/expression";
import { type MethodKind, methodKind, type SolveContext } from "@barycol/registry";
import type { Evolution } from "../evolution";
import type { SpaceStatement } from "../space/statement";
import { unfit, unknownsIn } from "./fit";

/** The rows that join pieces of one variable for the equation of one unknown. Undefined leaves them to continuity. */
export type Join = (evolution: Evolution, equation: Formula, own: number, variable: number) => JoinRow[] | undefined;

export const joinKind: MethodKind<Join> = methodKind("join", "time-dependent equations");

const ZERO = constant(0);

function derivative({ problem }: Evolution, own: number, variable?: number): Formula {
  return unknown(
    own,
    problem.variables.map((_, v) => Number(v === variable)),
  );
}

/** The speed along a variable, if the equation carries its own unknown that way and no other. */
function speedOf(evolution: Evolution, equation: Formula, own: number, variable: number): Formula | undefined {
  const { time } = evolution;
  const isTransport = unknownsIn(equation).every(({ index, orders }) => {
    const order = orders[variable] + orders[time];
    return order === 0 || (index === own && order === 1 && orders.filter(Boolean).length === 1);
  });
  const [along, mass] = [variable, time].map((v) => partial(equation, derivative(evolution, own, v)));
  return isTransport && !isConstant(mass, 0) && !isConstant(along, 0) ? divide(along, mass) : undefined;
}

/** Of the two copies of a shared node, the one upstream keeps the equation and the other takes its value. */
function upwindRows(value: Formula, equation: Formula, speed: Formula): JoinRow[] {
  if (speed.kind === "constant")
    return [{ row: speed.value > 0 ? "right" : "left", left: negate(value), right: value }];
  const [rightwards, leftwards] = [">", "<"].map((sign) => call(sign, speed, ZERO));
  return [
    { row: "right", left: call("if", rightwards, negate(value), ZERO), right: call("if", rightwards, value, equation) },
    { row: "left", left: call("if", leftwards, value, equation), right: call("if", leftwards, negate(value), ZERO) },
  ];
}

const upwindIfTransport: Join = (evolution, equation, own, variable) => {
  const speed = speedOf(evolution, equation, own, variable);
  return speed && upwindRows(derivative(evolution, own), equation, speed);
};

export const upwind: Join = (evolution, equation, own, variable) => {
  if (ordersIn(equation, variable, evolution.orders.length).every((order) => order <= 0)) return undefined;
  const { name } = evolution.problem.variables[variable];
  const reason = `needs equations of first order in ${name} and t, each of which differentiates only its own unknown`;
  return upwindIfTransport(evolution, equation, own, variable) ?? unfit(evolution, "join", reason, "Use matching");
};

/** Patching (Darvishi): even at first order the slope is continuous too, so no equation holds at a shared node. */
export const matching: Join = (evolution, equation, own, variable) => {
  if (ordersIn(equation, variable, evolution.orders.length)[own] !== 1) return undefined;
  const [value, slope] = [derivative(evolution, own), derivative(evolution, own, variable)];
  return [
    { row: "right", left: negate(value), right: value },
    { row: "left", left: negate(slope), right: slope },
  ];
};

/** The statement with the joins that `method.join` names. Pinned pieces are joined upwind where that is defined. */
export function withJoins(evolution: Evolution, statement: SpaceStatement, context: SolveContext): SpaceStatement {
  const { variables, method } = evolution.problem;
  if (method.join === undefined && method.pieces === undefined) return statement;
  const join = method.join === undefined ? upwindIfTransport : context.method(joinKind, method.join);
  const equations = statement.equations.map((equation, own) => ({
    ...equation,
    joins: variables.slice(0, -1).map((_, variable) => join(evolution, equation.residual, own, variable)),
  }));
  return { ...statement, equations };
}
