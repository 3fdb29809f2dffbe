import type { Evolution } from "../evolution";
import type { Mesh } from "../space/mesh";

/**
 * Just after its data jump, a diffusing solution has a layer thinner than any mesh. That does no lasting harm: the
 * Laplace transform in time turns the jump into smooth data, so collocation converges spectrally at any later instant.
 * So the mesh is not checked for a short while after a jump, nor long before the first instant that is kept.
 */
export function quietSpans(
  evolution: Evolution,
  mesh: Mesh,
  round: number,
  roughStart: boolean,
): (time: number) => boolean {
  const { problem, from, to, smoothing, disagreements } = evolution;
  if (!smoothing) return () => false;
  const jumps = [...disagreements.map(({ time }) => time), ...(roughStart || problem.times ? [from] : [])];
  const spans = jumps.map((jump) => {
    const kept = problem.times?.find((time) => time > jump);
    const length =
      kept === undefined
        ? (to - jump) * (mesh.splits && !roughStart ? 1e-6 : 2e-3)
        : (kept - jump) * 0.03 ** Math.max(1, round);
    return [jump, jump + length];
  });
  return (time) => spans.some(([start, end]) => time >= start && time < end);
}
