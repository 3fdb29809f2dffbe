import { typesetProblem } from "@barycol/problem";
import { type CheckedProblem, registry } from "barycol";
import type { Rival, Understanding } from "../protocol";

/** The papers' usual baselines, which are offered first. */
const BASELINES = ["crank-nicolson", "l1", "finite-difference"];

/** The problem's own method if it has one, and then each registered choice of the keys that matter most for its kind. */
function rivalsOf({ source, time, memory }: CheckedProblem): Rival[] {
  const keys = time === undefined ? ["basis", "nodes", "boundary"] : ["time", "basis"];
  const choices = registry.methods
    .filter(({ key, purpose }) => keys.includes(key) && (key !== "time" || purpose.includes("memory") === memory))
    .toSorted(
      (a, b) =>
        keys.indexOf(a.key) - keys.indexOf(b.key) ||
        Number(BASELINES.includes(b.name)) - Number(BASELINES.includes(a.name)),
    )
    .map(({ key, name }): Rival => {
      const over = key === "time" && name !== "space-time" ? "steps" : "points";
      return { label: `${key}: ${name}`, method: { [key]: name }, over };
    });
  const { points: _points, steps, ...own } = source.method ?? {};
  const typed: Rival[] =
    Object.keys(own).length > 0 ? [{ label: "the typed method", method: own, over: steps ? "steps" : "points" }] : [];
  return [...typed, ...new Map(choices.map((rival) => [rival.label, rival])).values()];
}

export function understand(problem: CheckedProblem): Understanding {
  const notes = new Map(
    Object.entries(registry.families.find(({ name }) => name === problem.source.family)?.parameters ?? {}),
  );
  return {
    ...typesetProblem(problem),
    parameters: [...problem.parameters].map(([name, value]) => ({ name, value, ...notes.get(name) })),
    rivals: rivalsOf(problem),
  };
}
