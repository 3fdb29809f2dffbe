import type { Warning } from "@barycol/errors";
import type { Basis } from "./basis";
import { LEBESGUE_CEILING, lebesgueConstant } from "./lebesgue-constant";

/** A warning with the Lebesgue constant and the cure, if that constant passes the limit. */
export function conditioningWarnings(basis: Basis, limit: number, subject: string, cure: string): Warning[] {
  const constant = lebesgueConstant(basis);
  if (constant <= limit) return [];
  const figure = `${constant < LEBESGUE_CEILING ? "about" : "over"} ${constant.toExponential(1)}`;
  const message = `${subject} through these ${basis.nodes.length} nodes has a Lebesgue constant of ${figure}: errors in the values grow that much between the nodes. ${cure}`;
  return [{ code: "ILL_CONDITIONED", message }];
}
