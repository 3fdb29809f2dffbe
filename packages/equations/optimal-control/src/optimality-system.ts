import { BarycolError } from "@barycol/errors";
import { type Formula, formatFormula, tokenize } from "@barycol/expression";
import { type CheckedProblem, checkProblem, type Problem } from "@barycol/problem";
import { adjointCondition, adjointOperator, controlTerm, NAMES, unsupported } from "./adjoint";

const ADJOINT_NAME = /^p(_|$)/;

/** What the user stated, without anything that an earlier derivation added. */
function statedPart({ equation, equations, conditions = [], definitions = {}, ...rest }: Problem): Problem {
  const speaksOfAdjoint = (text: string): boolean => tokenize(text).some((token) => ADJOINT_NAME.test(token.text));
  const stated = [...(equation === undefined ? [] : [equation]), ...(equations ?? [])].filter(
    (text) => !speaksOfAdjoint(text),
  );
  if (stated.length !== 1) {
    throw new BarycolError(
      "INVALID_PROBLEM",
      "Give one state equation, in the state v and the control u. The name p is kept for the adjoint.",
    );
  }
  return {
    ...rest,
    equations: stated,
    conditions: conditions.filter((text) => !speaksOfAdjoint(text)),
    definitions: Object.fromEntries(Object.entries(definitions).filter(([name]) => name !== "u")),
  };
}

function checkState(state: CheckedProblem): void {
  const weight = state.parameters.get("weight");
  if (weight === undefined || !(weight > 0)) {
    throw new BarycolError("INVALID_PROBLEM", "The weight must be a parameter above 0, or the cost has no minimum.", {
      place: { path: ["parameters", "weight"] },
    });
  }
  if (state.time !== undefined || state.unknowns.length > 2 || Math.max(...state.orders[0]) !== 2) {
    unsupported("The adjoint is derived for real, steady state equations of second order.");
  }
}

/** The state equation, its adjoint and the control law, as one problem in v and p. */
export function optimalitySystem(problem: Problem): Problem {
  const stated = statedPart(problem);
  const { equations = [], conditions = [] } = stated;
  // The second equation only makes the count right while the control is still an unknown.
  const state = checkProblem({
    ...stated,
    unknowns: ["v", "u"],
    equations: [...equations, "u = 0"],
    exact: undefined,
    guess: undefined,
  });
  checkState(state);
  const variables = state.variables.map(({ name }) => name);
  const text = (formula: Formula): string => formatFormula(formula, { variables, unknowns: NAMES });
  const onSides = state.conditions.flatMap((condition) => adjointCondition(state, condition) ?? []);
  return {
    ...stated,
    unknowns: ["v", "p"],
    definitions: { ...stated.definitions, u: `(${text(controlTerm(state))})/weight` },
    equations: [...equations, `${text(adjointOperator(state))} = target - v`],
    conditions: [
      ...conditions,
      ...onSides.map((formula) => `${text(formula)} = 0`),
      ...(state.region ? ["p = 0 on boundary"] : []),
    ],
  };
}
