import { limits } from "../limits";
import type { Method, Problem } from "../problem";
import { described, either, list, number, object, record, type Shape, several, text } from "./shapes";

const real: Shape = number();
const amount: Shape = either("a number or a formula", real, text);
const amounts: Shape = record(amount, "a table of names with a number or a formula each, such as {u: 1}");
const point: Shape = list(amount, "a pair such as [0, 1]", { least: 2, most: 2 });
const column: Shape = list(real, "a list of numbers", { limit: limits.samples });
const whole = (least: number, limit: number): Shape => number({ whole: true, least, limit });

function perVariable(item: Shape): Shape {
  const wanted = `${item.wanted}, or a table with that for each variable`;
  return either(wanted, item, record(item, wanted));
}

const METHOD: Record<keyof Method, Shape> = {
  points: described(
    "Grid points, never intervals; with pieces, those of each piece.",
    perVariable(whole(1, limits.points)),
  ),
  pieces: described("Equal pieces in each variable.", perVariable(whole(1, limits.points))),
  basis: described("lagrange, rational, trigonometric, rbf or finite-difference.", perVariable(text)),
  blend: described("The Floater–Hormann degree of the rational basis.", perVariable(whole(0, limits.points))),
  nodes: described("chebyshev2, chebyshev1, legendre, lobatto, radau or equispaced.", perVariable(text)),
  map: described("A map that moves the nodes.", perVariable(text)),
  mapSettings: described("Settings of the map.", record(real, "a table of numbers")),
  differentiation: described("How differentiation matrices are built.", text),
  boundary: described("eliminate, replace or append.", text),
  join: described("How pieces are joined: matching or upwind.", text),
  linearization: described("newton, direct or partial.", text),
  linearSolver: described("The solver for linear systems.", text),
  time: described("radau, space-time, crank-nicolson, imex, etdrk4, rk4, l1 or fast-l1.", text),
  steps: described("A fixed number of time steps.", whole(1, limits.steps)),
  stages: described("Stages of each time step.", whole(1, 100)),
  velocityRow: described("The time level that takes the condition on u_t: last or second.", text),
  stabilizer: described("The stabilising constant of the L1 schemes.", real),
  quadrature: described("The rule for memory terms on a pinned grid.", text),
  quadraturePoints: described("The points of that rule.", whole(1, 10_000)),
  kernel: described("The kernel of the rbf basis.", text),
  shift: described("The shift of that kernel.", real),
};

const SAMPLES = "rows of [x, value], two columns {x, y}, or the path of a CSV file";
const samples: Shape = either(
  SAMPLES,
  list(list(real, "a row [x, value]", { least: 2, most: 2 }), SAMPLES, { limit: limits.samples }),
  object({ x: column, y: column }, SAMPLES, ["x", "y"]),
  text,
);
const region: Shape = object(
  {
    radius: amount,
    innerRadius: amount,
    center: point,
    polygon: list(point, "a list of three or more points [x, y]", { least: 3 }),
  },
  "{radius: …} or {polygon: …}",
);
const eigenvalue: Shape = object(
  { name: text, count: whole(1, limits.eigenvalues), near: either("a number or [re, im]", amount, point) },
  "a table such as {name: lambda, count: 6, near: 0}",
);
const interval: Shape = list(amount, "an interval such as [0, 1]", { least: 2, limit: limits.breakpoints });

const FIELDS: Record<keyof Problem | "$schema", Shape> = {
  $schema: described("Where editors find this schema.", text),
  title: described("Free text.", either("text", text, { ...real, read: String })),
  family: described("A registered equation family, whose keys the others override.", text),
  domain: described(
    "Each variable's interval, with any breakpoints between its ends.",
    record(interval, "a table such as {x: [0, 1]}"),
  ),
  periodic: described("Variables that wrap around.", several(text, "a list of variables")),
  region: described("A plane region in place of x and y.", region),
  unknowns: described(
    "By default, every name that is differentiated.",
    several(text, "a list of names", limits.unknowns),
  ),
  scalars: described("Unknown constants with starting values; each takes one more condition.", amounts),
  parameters: described("Numbers or constant formulas.", amounts),
  definitions: described("Named formulas.", amounts),
  data: described("Samples, usable as functions of one variable.", record(samples, "a table of names with samples")),
  equation: described("A single equation, left = right.", text),
  equations: described("One equation for each unknown.", several(text, "a list of equations", limits.unknowns)),
  conditions: described("Such as u(x=0) = 1, or u = 0 on boundary.", several(text, "a list of conditions")),
  guess: described("A formula for each unknown, to choose among several solutions.", amounts),
  eigenvalue: described("Makes this an eigenproblem.", eigenvalue),
  exact: described("The true solution, so that the true error is reported.", amounts),
  tolerance: described(
    "The largest error, relative to each unknown's magnitude. The default is 1e-10.",
    number({ above: 0 }),
  ),
  times: described("Keep the solution at these instants only.", several(amount, "a list of instants", limits.times)),
  method: described(
    "Pinned choices; the rest are chosen to meet the tolerance.",
    object(METHOD, "a table such as {points: 33}"),
  ),
};

const PROBLEM: Shape = object(FIELDS, "a table with keys such as domain, equations and conditions");

/** The JSON Schema of a problem, for completion in editors. */
export const problemSchema: Readonly<Record<string, unknown>> = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "Barycol problem",
  ...PROBLEM.schema,
};

/** Checks keys and types, but reads no formula. It returns a plain copy, with numbers in quotes made numbers. */
export function validateShape(value: unknown): Problem {
  return PROBLEM.read(value, [], { characters: 0, entries: 0 }) as Problem;
}
