import { type Mesh, transferState } from "@barycol/solver-evolution";

/**
 * The coarsest refinement of `first` that holds these states of another mesh to within `allowance`, found without solving
 * anything. Undefined if refinement stops short of that, as when the nodes pass over a narrow feature.
 */
export function fittedMesh(
  first: Mesh,
  { space }: Mesh,
  states: readonly Float64Array[],
  allowance: Float64Array,
): Mesh | undefined {
  for (let mesh = first; ; ) {
    const moved = states.map((state) => transferState(state, space, mesh.space));
    const finer = mesh.refine(moved, allowance);
    if (finer) {
      mesh = finer;
      continue;
    }
    const isHeld = moved.every((state, j) =>
      transferState(state, mesh.space, space).every(
        (value, i) => Math.abs(value - states[j][i]) <= 10 * allowance[Math.floor(i / space.size)],
      ),
    );
    return isHeld ? mesh : undefined;
  }
}
