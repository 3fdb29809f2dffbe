import { type ComplexFormula, dependsOn, type Formula, isConstant, splitComplex, unknown } from "@barycol/expression";
import type { Condition, Equation, Quantity } from "../checked-problem";
import { refuse, within } from "./refuse";

export interface System {
  readonly unknowns: readonly string[];
  readonly quantities: readonly Quantity[];
  readonly equations: readonly Equation[];
  readonly conditions: readonly Condition[];
}

const PARTS = ["re", "im"] as const;

const mentionsComplex = (node: Formula): boolean =>
  node.kind === "imaginary" || (node.kind === "operation" && ["re", "im", "conj"].includes(node.name));

export function asTyped(
  names: readonly string[],
  equations: readonly Equation[],
  conditions: readonly Condition[],
): System {
  return { unknowns: names, quantities: names.map((name, re) => ({ name, re })), equations, conditions };
}

/** The same system in real formulas. If any of it is complex, each unknown and each equation becomes two. */
export function inRealParts(system: System): System {
  const statements = [...system.equations, ...system.conditions];
  if (!statements.some(({ residual }) => dependsOn(residual, mentionsComplex))) return system;
  const complex = statements.some(
    ({ residual, place }) => !isConstant(within(place.path ?? [], () => splitComplex(residual)).im, 0),
  );
  const split = (f: Formula, { place }: Equation | Condition): ComplexFormula =>
    within(place.path ?? [], () =>
      splitComplex(f, (leaf) => {
        if (!complex || leaf.kind === "scalar") return undefined;
        return {
          re: unknown(2 * leaf.index, leaf.orders, leaf.at),
          im: unknown(2 * leaf.index + 1, leaf.orders, leaf.at),
        };
      }),
    );
  const parts = complex ? PARTS : PARTS.slice(0, 1);
  const equations = system.equations.flatMap((equation) => {
    const residual = split(equation.residual, equation);
    if (parts.some((part) => isConstant(residual[part], 0))) {
      refuse(
        "The equation fixes only one part of a complex unknown. Write it for the whole unknown, or use two real ones.",
        equation.place,
      );
    }
    const fluxes = equation.fluxes.map((flux) => flux && split(flux, equation));
    const moments = equation.moments?.map((moment) => moment && split(moment, equation));
    return parts.map((part) => ({
      ...equation,
      residual: residual[part],
      fluxes: fluxes.map((flux) => flux?.[part]),
      moments: moments?.map((moment) => moment?.[part]),
    }));
  });
  const conditions = system.conditions.flatMap((condition) => {
    const residual = split(condition.residual, condition);
    return parts
      .filter((part) => !isConstant(residual[part], 0))
      .map((part) => ({ ...condition, residual: residual[part] }));
  });
  if (!complex) return { ...system, equations, conditions };
  return {
    unknowns: system.unknowns.flatMap((name) => PARTS.map((part) => `${part}(${name})`)),
    quantities: system.unknowns.map((name, index) => ({ name, re: 2 * index, im: 2 * index + 1 })),
    equations,
    conditions,
  };
}
