import { Tinypool } from "tinypool";
import { loadRegistry } from "../input/load-registry";
import { measuresOf } from "./measures";
import { type Plan, problemOfRun } from "./plan";
import { failedRow, type Row } from "./rows";

const plan: Plan = Tinypool.workerData;
const registry = await loadRegistry(plan.plugins);
const measures = measuresOf(registry, plan);

export default function solveRun(run: number): Row {
  try {
    const solution = registry.solve(problemOfRun(registry, plan, run), { maxSeconds: plan.maxSeconds });
    const numbers = measures.flatMap(({ read }) => read(solution)).map((value) => value ?? null);
    return {
      run,
      status: solution.status,
      numbers,
      message: solution.warnings.map(({ message }) => message).join(" "),
    };
  } catch (error) {
    return failedRow(run, error);
  }
}
