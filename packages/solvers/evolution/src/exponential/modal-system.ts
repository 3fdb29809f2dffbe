import { variablesOf } from "@barycol/expression";
import type { SemiDiscrete } from "../space/semi-discrete";
import { explicitSystem } from "./explicit-system";
import { fourierSystem } from "./fourier-system";
import type { Modal, Outset } from "./semilinear";
import { separableSystem } from "./separable-system";

/** The system in a basis that makes its stiff part diagonal, if it is semilinear and has one. */
export function modalSystem(system: SemiDiscrete, outset: Outset): Modal | undefined {
  const axes = system.space.grid?.axes ?? [];
  if (axes.length === 0) return undefined;
  const modal = axes.every(({ pieces }) => pieces[0].interpolation.kind === "trigonometric")
    ? fourierSystem(system, outset)
    : (separableSystem(system) ?? explicitSystem(system, outset));
  if (!modal) return undefined;
  const { equations, conditions } = system.statement;
  const isDriven = [...equations, ...conditions].some(({ residual }) =>
    variablesOf(residual).includes(system.evolution.time),
  );
  return { ...modal, isAutonomous: !isDriven };
}
