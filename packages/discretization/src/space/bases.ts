import { BarycolError } from "@barycol/errors";
import { chebyshev2Nodes, equispacedNodes, floaterHormannWeights, periodicNodes } from "@barycol/nodes";
import { barycentricPiece, differencePiece, trigonometricPiece } from "@barycol/tensor";
import type { Basis } from "./method-kinds";

/** Higher degrees gain order but amplify rounding like 2^blend on even nodes (Bos, De Marchi, Hormann & Klein 2012). */
const DEFAULT_BLEND = 8;

export const lagrangeBasis: Basis = ({ nodes, interval, differentiation }) =>
  barycentricPiece(nodes(chebyshev2Nodes), interval, differentiation);

export const rationalBasis: Basis = (request) => {
  const { count, interval, blend = Math.min(DEFAULT_BLEND, count - 1) } = request;
  const { nodes } = request.nodes(chebyshev2Nodes);
  return barycentricPiece(
    { nodes, weights: floaterHormannWeights(nodes, Math.min(blend, count - 1)) },
    interval,
    request.differentiation,
  );
};

export const trigonometricBasis: Basis = ({ count, interval, wraps }) => {
  if (wraps) return trigonometricPiece(count, interval);
  throw new BarycolError(
    "INVALID_PROBLEM",
    "The trigonometric basis needs a periodic variable in one piece. List the variable under periodic, or choose another basis.",
    { place: { path: ["method", "basis"] } },
  );
};

export const differenceBasis: Basis = ({ count, interval, wraps, nodes }) =>
  differencePiece((wraps ? periodicNodes(count, interval) : nodes(equispacedNodes)).nodes, interval, wraps);
