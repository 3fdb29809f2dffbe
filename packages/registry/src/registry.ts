import { BarycolError } from "@barycol/errors";
import { type CheckedProblem, checkProblem, type Problem, validateShape } from "@barycol/problem";
import { loadSolution, missedPeak, Solution } from "@barycol/solution";
import { createContext, type SolveOptions } from "./context";
import type { Example, Family } from "./family";
import { inherit } from "./inherit";
import { checkMethodNames, lookUp } from "./lookup";
import type { MethodEntry } from "./method";
import { assertPlugin, type Plugin } from "./plugin";
import type { Solver } from "./solver";

/** A set of plugins, and the door to all that they offer. It never changes: `use` returns a larger one. */
export interface Registry {
  readonly plugins: readonly Plugin[];
  readonly solvers: readonly Solver[];
  readonly methods: readonly MethodEntry[];
  readonly families: readonly Family[];
  readonly examples: readonly Example[];
  readonly use: (...plugins: readonly Plugin[]) => Registry;
  readonly family: (name: string) => Family;
  readonly example: (name: string) => Example;
  /** The problem with its family filled in. */
  readonly resolve: (problem: Problem) => Problem;
  /** Resolves and checks a problem without solving it. */
  readonly check: (problem: Problem) => CheckedProblem;
  readonly solve: (problem: Problem, options?: SolveOptions) => Solution;
  /** Opens what `toJSON` gave, as an object or as text, with its family's diagnostics. */
  readonly loadSolution: (saved: unknown) => Solution;
}

function namesOf({ solvers = [], methods = [], families = [] }: Plugin): string[] {
  return [
    ...solvers.map(({ name }) => `the solver "${name}"`),
    ...methods.map(({ key, name, purpose }) => `the method "${key}: ${name}" for ${purpose}`),
    ...families.map(({ name }) => `the family "${name}"`),
    ...families.flatMap(({ examples = [] }) => examples.map(({ name }) => `the example "${name}"`)),
  ];
}

function checkClashes(plugins: readonly Plugin[]): void {
  const owners = new Map<string, string>();
  for (const plugin of plugins) {
    for (const name of [`the plugin name "${plugin.name}"`, ...namesOf(plugin)]) {
      const owner = owners.get(name);
      if (owner !== undefined) {
        const message = `Plugin "${plugin.name}" brings ${name}, which "${owner}" already has. Rename one of them.`;
        throw new BarycolError("INVALID_PLUGIN", message);
      }
      owners.set(name, plugin.name);
    }
  }
}

/** A requirement is met by name, since a plugin may bring its own copy of the package that it requires. */
function withPlugin(plugins: readonly Plugin[], plugin: Plugin, waiting: readonly string[] = []): readonly Plugin[] {
  if (plugins.includes(plugin)) return plugins;
  assertPlugin(plugin);
  const pending = [...waiting, plugin.name];
  let all = plugins;
  for (const required of plugin.requires ?? []) {
    const isMet = pending.includes(required?.name) || all.some(({ name }) => name === required?.name);
    if (!isMet) all = withPlugin(all, required, pending);
  }
  return [...all, plugin];
}

function chooseSolver(solvers: readonly Solver[], problem: CheckedProblem): Solver {
  const solver = solvers.findLast((candidate) => candidate.accepts(problem));
  if (solver) return solver;
  const names = solvers.map(({ name }) => name).join(", ") || "none";
  throw new BarycolError(
    "UNSUPPORTED",
    `No registered solver takes this kind of problem (registered: ${names}). Add the plugin of one that does.`,
  );
}

function registryOf(plugins: readonly Plugin[]): Registry {
  checkClashes(plugins);
  const solvers = plugins.flatMap((plugin) => plugin.solvers ?? []);
  const methods = plugins.flatMap((plugin) => plugin.methods ?? []);
  const families = plugins.flatMap((plugin) => plugin.families ?? []);
  const examples = families.flatMap((family) => family.examples ?? []);
  const familyOf = (problem: Problem): Family | undefined => families.find(({ name }) => name === problem.family);

  function resolve(problem: Problem): Problem {
    if (problem?.family === undefined) return problem;
    const shaped = validateShape(problem);
    return inherit(lookUp(families, String(shaped.family), "family", { path: ["family"] }), shaped);
  }

  function check(problem: Problem): CheckedProblem {
    const checked = checkProblem(resolve(problem));
    checkMethodNames(checked.method, methods);
    return checked;
  }

  function solve(input: Problem, options: SolveOptions = {}): Solution {
    const start = performance.now();
    const context = createContext(methods, options ?? {});
    const problem = check(input);
    const family = familyOf(problem.source);
    const familyWarnings = family?.check?.(problem) ?? [];
    context.report({ stage: "starting" });
    const found = chooseSolver(solvers, problem).solve(problem, context);
    const missed = !problem.pinned && (found.errorEstimate ?? 1) < 1 ? missedPeak(problem, found) : undefined;
    const result = missed ? { ...found, errorEstimate: 1, warnings: [missed, ...found.warnings] } : found;
    return new Solution(
      problem,
      { ...result, warnings: [...problem.warnings, ...familyWarnings, ...result.warnings] },
      { seconds: (performance.now() - start) / 1000, diagnostics: family?.diagnostics },
    );
  }

  return {
    plugins,
    solvers,
    methods,
    families,
    examples,
    use: (...added) => registryOf(added.reduce((all, plugin) => withPlugin(all, plugin), plugins)),
    family: (name) => lookUp(families, name, "family"),
    example: (name) => lookUp(examples, name, "example"),
    resolve,
    check,
    solve,
    loadSolution: (saved) => loadSolution(saved, (problem) => familyOf(problem)?.diagnostics),
  };
}

/** An empty registry. */
export function createRegistry(): Registry {
  return registryOf([]);
}
