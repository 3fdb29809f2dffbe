import type { CheckedProblem } from "@barycol/problem";
import type { Registry } from "@barycol/registry";
import type { Solution } from "@barycol/solution";
import { checkProbes, probeName } from "../input/probes";
import { type Plan, problemOfRun, runCount } from "./plan";

/** Columns of a sweep's table, and how to read them off a solution. */
export interface Measure {
  readonly names: readonly string[];
  readonly read: (solution: Solution) => readonly (number | undefined)[];
}

/** Runs that are tried before the problem itself is held to be at fault. */
const TRIALS = 8;

/** Some values may be refused, which makes only their rows fail. */
function soundProblem(registry: Registry, plan: Plan): CheckedProblem {
  const faults: unknown[] = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    try {
      const run = Math.round((trial * (runCount(plan.variations) - 1)) / (TRIALS - 1));
      return registry.check(problemOfRun(registry, plan, run));
    } catch (fault) {
      faults.push(fault);
    }
  }
  throw faults[0];
}

const single = (name: string, read: (solution: Solution) => number | undefined): Measure => ({
  names: [name],
  read: (solution) => [read(solution)],
});

/** The values that were asked for, or else the range of each unknown. */
function valueMeasures({ quantities, eigenvalue }: CheckedProblem, { points, formulas }: Plan): Measure[] {
  const isComplex = eigenvalue !== undefined || quantities.some(({ im }) => im !== undefined);
  const unknowns = quantities.map(({ name }) => name);
  if (points.length === 0 && formulas.length === 0) {
    return (eigenvalue ? [] : unknowns.map((name) => (isComplex ? `abs(${name})` : name))).map((formula) => ({
      names: [`min ${formula}`, `max ${formula}`],
      read: (solution) => {
        const { min, max } = solution.extrema(formula);
        return [min.value, max.value];
      },
    }));
  }
  const wanted = points.length > 0 ? [...new Set([...unknowns, ...formulas])] : formulas;
  const real = wanted.flatMap((formula) => (isComplex ? [`re(${formula})`, `im(${formula})`] : formula));
  return (points.length > 0 ? points : [{}]).flatMap((at) =>
    real.map((formula) => single(probeName(formula, at), (solution) => solution.evaluate(formula, at))),
  );
}

/** What each run records. It follows from the plan alone, so that the header can be written before any run ends. */
export function measuresOf(registry: Registry, plan: Plan): Measure[] {
  const problem = soundProblem(registry, plan);
  checkProbes(problem, plan);
  const { eigenvalue, scalars, exact, source } = problem;
  const diagnostics = Object.keys((source.family && registry.family(source.family).diagnostics) || {});
  const modes = Array.from({ length: eigenvalue?.count ?? 0 }, (_, k): Measure => {
    const name = `${eigenvalue?.name}[${k}]`;
    return {
      names: [`re(${name})`, `im(${name})`],
      read: ({ eigenvalues }) => [eigenvalues[k]?.re, eigenvalues[k]?.im],
    };
  });
  const readDiagnostics = ({ diagnostics: found }: Solution): (number | undefined)[] =>
    diagnostics.map((name) => (Object.hasOwn(found, name) ? found[name] : undefined));
  return [
    single("errorEstimate", ({ errorEstimate }) => errorEstimate ?? undefined),
    ...(exact.some(Boolean) ? [single("error", ({ error }) => error)] : []),
    ...(eigenvalue ? modes : scalars.map(({ name }) => single(name, (solution) => solution.scalars[name]))),
    ...valueMeasures(problem, plan),
    { names: diagnostics, read: readDiagnostics },
  ];
}
