import { BarycolError } from "@barycol/errors";
import { canonicalName, nearestName, tokenize } from "@barycol/expression";
import { type Amount, type Method, type Problem, validateShape } from "@barycol/problem";
import type { Registry, SolveOptions } from "@barycol/registry";
import { numberOrText, readCount, readNumber, readPair, readPairs, refuse, splitList } from "./arguments";

/** The options of every command that takes a problem. */
export interface ProblemOptions {
  readonly equation?: readonly string[];
  readonly condition?: readonly string[];
  readonly domain?: readonly string[];
  readonly periodic?: readonly string[];
  readonly exact?: readonly string[];
  readonly set?: readonly string[];
  readonly tolerance?: string;
  readonly points?: string;
  readonly method?: readonly string[];
  readonly maxSeconds?: string;
  readonly plugin?: readonly string[];
  readonly json?: boolean;
}

/** Pins one choice. A key such as `nodes.x` pins it for one variable. */
export function withChoice(method: Method | undefined, key: string, value: Amount): Method {
  const [name, variable] = key.split(".");
  const earlier: unknown = new Map(Object.entries(method ?? {})).get(name);
  const others = typeof earlier === "object" ? earlier : {};
  return { ...method, [name]: variable === undefined ? value : { ...others, [variable]: value } };
}

/** Sets a parameter, a definition or a scalar's start. A new name is taken only if a formula uses it. */
export function withValue(registry: Registry, problem: Problem, name: string, value: Amount): Problem {
  const whole = registry.resolve(problem);
  const known = (["parameters", "definitions", "scalars"] as const).flatMap((key) =>
    Object.keys(whole[key] ?? {}).map((spelling) => ({ key, spelling })),
  );
  const found = known.find(({ spelling }) => canonicalName(spelling) === canonicalName(name));
  const { equation, equations, conditions, definitions, domain, region } = whole;
  const isUsed = (part: unknown): boolean =>
    typeof part === "string"
      ? tokenize(part).some(({ text }) => text === canonicalName(name))
      : Object.values(part ?? {}).some(isUsed);
  if (!found && !isUsed([equation, equations, conditions, definitions, domain, region])) {
    const names = known.map(({ spelling }) => spelling);
    const nearest = nearestName(name, names);
    const cure = nearest ? `Did you mean "${nearest}"?` : `It has: ${names.join(", ") || "none"}.`;
    throw new BarycolError("UNKNOWN_NAME", `The problem has no parameter "${name}". ${cure}`);
  }
  const { key, spelling } = found ?? { key: "parameters", spelling: name };
  return { ...problem, [key]: { ...problem[key], [spelling]: value } };
}

function readInterval([name, text]: [string, string]): [string, Amount[]] {
  const bounds = splitList(text, ":");
  return bounds.length > 1 ? [name, bounds.map(numberOrText)] : refuse(`-d takes ${name}=from:to, but has "${text}".`);
}

function readMethod(method: Method | undefined, { points, method: choices }: ProblemOptions): Method | undefined {
  let pinned = method;
  for (const [key, value] of readPairs("--method", choices)) pinned = withChoice(pinned, key, numberOrText(value));
  if (points === undefined) return pinned;
  if (!points.includes("=")) return withChoice(pinned, "points", readCount("--points", points));
  for (const [name, count] of readPairs("--points", [points])) {
    pinned = withChoice(pinned, `points.${name}`, readCount("--points", count));
  }
  return pinned;
}

/** The problem with what the options say laid over it. Lists replace the problem's own; tables merge by name. */
export function withOverrides(registry: Registry, base: Problem, options: ProblemOptions): Problem {
  const { equation, condition, domain, periodic, exact, tolerance } = options;
  const { equation: _, ...rest } = base;
  const method = readMethod(base.method, options);
  const intervals = Object.fromEntries(readPairs("-d", domain).map(readInterval));
  const problem: Problem = {
    ...(equation ? { ...rest, equations: equation } : base),
    ...(condition && { conditions: condition }),
    ...(domain && { domain: { ...registry.resolve(base).domain, ...intervals } }),
    ...(periodic && { periodic: periodic.flatMap((names) => splitList(names)) }),
    ...(exact && { exact: { ...base.exact, ...Object.fromEntries(exact.map((text) => readPair("--exact", text))) } }),
    ...(tolerance !== undefined && { tolerance: readNumber("--tolerance", tolerance) }),
    ...(method !== undefined && { method }),
  };
  return readPairs("--set", options.set).reduce(
    (changed, [name, value]) => withValue(registry, validateShape(changed), name, numberOrText(value)),
    problem,
  );
}

export function readSolveOptions({ maxSeconds }: ProblemOptions): SolveOptions {
  if (maxSeconds === undefined) return {};
  const seconds = readNumber("--max-seconds", maxSeconds);
  return seconds > 0 ? { maxSeconds: seconds } : refuse(`--max-seconds is ${maxSeconds}. Give a number above 0.`);
}
