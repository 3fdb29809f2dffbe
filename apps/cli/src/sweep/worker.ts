import { getEnvironmentData } from "node:worker_threads";
import { loadRegistry } from "../input/load-registry";
import { measuresOf } from "./measures";
import { type Plan, problemOfRun } from "./plan";
import { failedRow, type Row } from "./rows";

const plan = getEnvironmentData("plan") as Plan;
const ready = loadRegistry(plan.plugins).then((registry) => ({ registry, measures: measuresOf(registry, plan) }));

export default async function solveRun(run: number): Promise<Row> {
  try {
    const { registry, measures } = await ready;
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
