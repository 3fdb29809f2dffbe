import type { Factorization } from "@barycol/discretization";
import { BarycolError } from "@barycol/errors";
import { type InverseJacobian, type L1Step, newton } from "@barycol/integrators";
import { normMax } from "@barycol/linalg";
import type { Mesh } from "@barycol/solver-evolution";
import { editReactions, foldSlots } from "../field/fold-slots";

/**
 * One step of an L1 scheme. Without a stabiliser it is fully implicit. With one, κ, it is the linear scheme of Huang & Weng
 * (2024): the reaction is taken at the extrapolated state, κτ (U - previous) is added, and one matrix serves every step.
 */
export function l1Stepper(
  { system: semiDiscrete }: Mesh,
  tau: number,
  stabilizer: number | undefined,
): (step: L1Step) => Float64Array {
  const system = semiDiscrete.discrete();
  const solver = semiDiscrete.solver();
  const { size } = system;
  const rates: Float64Array[] = [];
  const inputsAt = (state: Float64Array, { time, previous, weights, pasts }: L1Step, extra = 0) => ({
    time,
    rates: weights.map((own, p) => {
      rates[p] ??= new Float64Array(size);
      const [weight, past, rate] = [own + (p === weights.length - 1 ? extra : 0), pasts[p], rates[p]];
      for (let i = 0; i < size; i++) rate[i] = weight * (state[i] - previous[i]) + past[i];
      return rate;
    }),
  });
  const fail = ({ time }: L1Step, code: "NO_CONVERGENCE" | "BLOW_UP"): never => {
    const cause = code === "BLOW_UP" ? "The solution is no longer finite" : "Newton's method failed";
    throw new BarycolError(
      code,
      `${cause} in the step to t = ${Number(time.toPrecision(6))}. Take more steps, or check that the solution exists that long.`,
      { figures: { time } },
    );
  };
  if (stabilizer === undefined) {
    let inverse: InverseJacobian | undefined;
    return (step) => {
      const equations = {
        residual: (state: Float64Array) => system.residual(state, inputsAt(state, step)),
        factor: (state: Float64Array) =>
          solver(foldSlots(system.linearize(state, inputsAt(state, step)), [1, ...step.weights], [])).factor().solve,
      };
      const result = newton(equations, step.predicted.slice(), { inverse, tolerance: 1e-12 });
      inverse = result.inverse;
      return result.status === "converged" ? result.state : fail(step, "NO_CONVERGENCE");
    };
  }
  const residual = new Float64Array(size);
  let factors: Factorization | undefined;
  return (step) => {
    const { predicted, weights } = step;
    const inputs = inputsAt(predicted, step, stabilizer * tau);
    factors ??= solver(
      foldSlots(
        editReactions(system.linearize(predicted, inputs), () => []),
        [1, ...weights.with(-1, weights[weights.length - 1] + stabilizer * tau)],
        [],
      ),
    ).factor();
    const next = factors.solve(system.residual(predicted, inputs, residual));
    for (let i = 0; i < size; i++) next[i] = predicted[i] - next[i];
    return Number.isFinite(normMax(next)) ? next : fail(step, "BLOW_UP");
  };
}
