import { chebyshev1Nodes, chebyshev2Nodes, chebyshevRadauNodes } from "./chebyshev";
import { equispacedNodes } from "./equispaced";
import { legendreNodes, lobattoNodes, radauLeftNodes, radauNodes } from "./gauss";
import type { NodeFamily } from "./types";

/** The families of polynomial nodes that need no parameter, by name. */
export const nodeFamilies = {
  chebyshev2: chebyshev2Nodes,
  chebyshev1: chebyshev1Nodes,
  legendre: legendreNodes,
  lobatto: lobattoNodes,
  radau: radauNodes,
  "radau-left": radauLeftNodes,
  "chebyshev-radau": chebyshevRadauNodes,
  equispaced: equispacedNodes,
} as const satisfies Record<string, NodeFamily>;

export type NodeFamilyName = keyof typeof nodeFamilies;
