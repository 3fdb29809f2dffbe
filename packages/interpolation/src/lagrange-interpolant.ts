import { checkFinite, lagrangeWeights, type NodeSet, pickByName, refuseArgument } from "@barycol/nodes";
import { largestFrom } from "./chebyshev-series";
import { conditioningWarnings } from "./conditioning-warnings";
import { createInterpolant, type Interpolant, type InterpolantOptions } from "./interpolant";
import { modifiedLagrange } from "./modified-lagrange";
import { sortSamples } from "./samples";

export type LagrangeOptions = Omit<InterpolantOptions, "warnings">;

export interface ExtensibleInterpolant extends Interpolant {
  /** The interpolant with one more sample. This one is left as it is. */
  addNode(x: number, y: number): ExtensibleInterpolant;
}

/** Thirteen equispaced nodes stay below this, and Gauss nodes do up to several thousand. */
const LEBESGUE_LIMIT = 100;

/** The weights with one more node at index `at`, in O(n): each old one is divided by its distance from the new node. */
function extendWeights(nodeSet: NodeSet, x: number, at: number): Float64Array {
  const { nodes, weights } = nodeSet;
  const old = weights.map((weight, j) => weight / (nodes[j] - x));
  // The new weight follows from a neighbour's cardinal function: ℓₖ(x) = -wₖ' / w'.
  const k = Math.min(at, nodes.length - 1);
  const cardinal = modifiedLagrange(
    nodeSet,
    nodes.map((_, j) => Number(j === k)),
    x,
  );
  const extended = insert(old, at, -old[k] / cardinal);
  const largest = largestFrom(extended);
  return extended.map((weight) => weight / largest);
}

function insert(list: Float64Array, at: number, entry: number): Float64Array {
  return Float64Array.from([...list.subarray(0, at), entry, ...list.subarray(at)]);
}

function build(nodeSet: NodeSet, values: Float64Array, options: LagrangeOptions): ExtensibleInterpolant {
  const { nodes } = nodeSet;
  const cure = 'Use the rational basis (basis: "rational"), or sample at Chebyshev points.';
  const warnings = conditioningWarnings(nodeSet, LEBESGUE_LIMIT, "The polynomial", cure);
  const form = options.form ?? (warnings.length > 0 ? "modified" : "barycentric");
  pickByName("form", { barycentric: true, modified: true }, form);
  function addNode(x: number, y: number): ExtensibleInterpolant {
    checkFinite("The new sample", [x, y]);
    if (nodes.includes(x))
      refuseArgument(`nodes[${nodes.indexOf(x)}] is ${x} already, and nodes must differ. Add another.`);
    const at = nodes.filter((node) => node < x).length;
    const [more, weights] = [insert(nodes, at, x), extendWeights(nodeSet, x, at)];
    const isInRange = weights.every((weight) => Math.abs(weight) > 0);
    return build({ nodes: more, weights: isInRange ? weights : lagrangeWeights(more) }, insert(values, at, y), options);
  }
  return { ...createInterpolant(nodeSet, values, { ...options, form, warnings }), addNode };
}

/**
 * The polynomial through samples in any order. On badly spread nodes it warns, and by default takes the modified
 * Lagrange form, which stays backward stable there.
 */
export function lagrangeInterpolant(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: LagrangeOptions = {},
): ExtensibleInterpolant {
  const { nodes, values } = sortSamples(x, y);
  return build({ nodes, weights: lagrangeWeights(nodes) }, values, options);
}
