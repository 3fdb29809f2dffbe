import {
  breakpointsOf,
  createReader,
  dependsOn,
  type Formula,
  isLinear,
  leavesOf,
  parseFormula,
  type Reader,
  type Scope,
  splitComplex,
} from "@barycol/expression";
import { readConditions, statementOf } from "./check/conditions";
import { type Constants, readConstants } from "./check/constants";
import { equationTexts, ordersOf, readEquations } from "./check/equations";
import { isNormal } from "./check/locate";
import { marchedVariable } from "./check/marching";
import { asTyped, inRealParts, type System } from "./check/real-parts";
import { positionOf, refuse, within } from "./check/refuse";
import { readRegion } from "./check/region";
import { readTables } from "./check/tables";
import { inferUnknowns } from "./check/unknowns";
import { readVariables, slack, withBreakpoints } from "./check/variables";
import type { CheckedProblem, DomainVariable } from "./checked-problem";
import type { Problem } from "./problem";
import { validateShape } from "./shape/problem-shape";

const DEFAULT_TOLERANCE = 1e-10;
const DEFAULT_EIGENVALUES = 6;

function readEigenvalue({ eigenvalue }: Problem, constants: Constants): CheckedProblem["eigenvalue"] {
  if (!eigenvalue) return undefined;
  const { name = "lambda", count = DEFAULT_EIGENVALUES, near = 0 } = eigenvalue;
  const path = ["eigenvalue", "near"];
  if (typeof near !== "object") return { name, count, near: constants.complex(near, path) };
  const [re, im] = near.map((part, j) => constants.real(part, [...path, j]));
  return { name, count, near: { re, im } };
}

function readTimes(
  { times }: Problem,
  constants: Constants,
  variables: readonly DomainVariable[],
): number[] | undefined {
  if (!times?.length) return undefined;
  const time =
    variables.find(({ name }) => name === "t") ??
    refuse("times needs the variable t. Add t to the domain, or remove times.", { path: ["times"] });
  const instants = times.map((amount, j) => {
    const t = constants.real(amount, ["times", j]);
    const inside = Math.min(Math.max(t, time.from), time.to);
    if (Math.abs(t - inside) <= slack(time)) return inside;
    return refuse(
      `The instant ${t} lies outside [${time.from}, ${time.to}]. Remove it, or lengthen the interval of t.`,
      { path: ["times", j] },
      "OUT_OF_DOMAIN",
    );
  });
  return [...new Set(instants)].sort((a, b) => a - b);
}

/** `guess` or `exact`, by real unknown. */
function readKnown(
  key: "guess" | "exact",
  source: Problem,
  reader: Reader,
  { unknowns, quantities }: System,
): (Formula | undefined)[] {
  const formulas = unknowns.map((): Formula | undefined => undefined);
  for (const [name, amount] of Object.entries(source[key] ?? {})) {
    const place = { path: [key, name], text: `${amount}` };
    const { re, im } =
      quantities[
        positionOf(
          name,
          quantities.map((each) => each.name),
          "unknowns",
          place.path,
        )
      ];
    const parts = within(place.path, () => splitComplex(reader.formula(place.text)));
    if (leavesOf([parts.re, parts.im]).length > 0)
      refuse(`${key}.${name} holds an unknown or a scalar. Write it in the variables and parameters alone.`, place);
    formulas[re] = parts.re;
    if (im !== undefined) formulas[im] = parts.im;
  }
  return formulas;
}

/** Reads every formula of a problem and works out its structure. A family must have been filled in already. */
export function checkProblem(problem: Problem): CheckedProblem {
  const source = validateShape(problem);
  const { method = {}, conditions: conditionTexts = [] } = source;
  const texts = equationTexts(source);
  const constants = readConstants(source);
  const { region, box } = readRegion(source, constants) ?? {};
  const typed = readVariables(source, constants, box);
  const scalars = Object.entries(source.scalars ?? {}).map(([name, start]) => ({
    name,
    start: constants.real(start, ["scalars", name]),
  }));
  const eigenvalue = readEigenvalue(source, constants);
  const intervals = typed.map(({ from, to }) => [from, to] as const);
  const tables = readTables(source.data);
  const known: Scope = {
    variables: typed.map(({ name }) => name),
    intervals,
    scalars: [...scalars, ...(eigenvalue ? [eigenvalue] : [])].map(({ name }) => name),
    parameters: constants.parameters,
    definitions: source.definitions,
    tables,
  };
  const names = source.unknowns ?? inferUnknowns(texts, conditionTexts.map(statementOf), known);
  const scope = { ...known, unknowns: names };
  const reader = createReader(scope);
  const equations = readEquations(source, reader, names);
  const orders = ordersOf(equations, names.length, typed.length);
  const whole = asTyped(names, equations, readConditions(conditionTexts, reader, { variables: typed, region, orders }));
  const system = eigenvalue ? whole : inRealParts(whole);
  const residuals = [...system.equations, ...system.conditions].map(({ residual }) => residual);
  for (const name of known.scalars ?? []) {
    if (residuals.some((f) => dependsOn(f, (node) => node.kind === "scalar" && node.name === name))) continue;
    const path = name === eigenvalue?.name ? ["eigenvalue", "name"] : ["scalars", name];
    refuse(`${name} is in no equation or condition, so nothing determines it. Use it, or correct ${path[0]}.`, {
      path,
    });
  }
  const switches = breakpointsOf(residuals, intervals);
  return {
    source,
    variables: typed.map((variable, k) => (region && k < 2 ? variable : withBreakpoints(variable, switches[k]))),
    time: eigenvalue ? undefined : marchedVariable(typed, system.equations, system.conditions),
    region,
    ...system,
    scalars,
    parameters: new Map(
      [...constants.parameters].filter((entry): entry is [string, number] => typeof entry[1] === "number"),
    ),
    orders: system === whole ? orders : ordersOf(system.equations, system.unknowns.length, typed.length),
    linear: residuals.every((f) =>
      isLinear(f, (node) => node.kind === "unknown" || (node.kind === "scalar" && !isNormal(node))),
    ),
    memory: leavesOf(residuals.slice(0, system.equations.length)).some(
      ({ kind }) => kind === "caputo" || kind === "integral",
    ),
    guess: readKnown("guess", source, reader, system),
    exact: readKnown("exact", source, reader, system),
    eigenvalue,
    tolerance: source.tolerance ?? DEFAULT_TOLERANCE,
    times: readTimes(source, constants, typed),
    method,
    pinned:
      method.steps !== undefined ||
      (typeof method.points === "object" ? Object.keys(method.points).length > 0 : method.points !== undefined),
    warnings: [...tables.values()].flatMap(({ warnings }) => warnings),
    read: (text) => parseFormula(text, scope),
  };
}
