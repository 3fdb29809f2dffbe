import {
  type CurvePanel,
  convergenceFigure,
  type Figure,
  layOut,
  type MapPanel,
  mapPixels,
  renderSvg,
  renderTerminal,
  solutionFigure,
} from "@barycol/plot";
import { converge } from "@barycol/registry";
import { registry, solve } from "barycol";
import { expect, test } from "vitest";

const LINE = { domain: { x: [0, 2] }, equation: "u' = 1", conditions: ["u(0) = 0"] };
const SQUARE = { domain: { x: [0, 2], y: [0, 1] }, equation: "lap(u) = 0", conditions: ["u = x + 10*y on boundary"] };

test("a rising line is drawn from the lower left to the upper right of its frame", () => {
  const figure = solutionFigure(solve(LINE));
  const [{ left, top, width, height }] = layOut(figure).frames;
  const path = / d="M([^"]*L[^"]*)"/.exec(renderSvg(figure))?.[1] ?? "";
  const points = path.split("L").map((pair) => pair.split(" ").map(Number));
  expect(points[0][0]).toBeCloseTo(left, 1);
  expect(points[0][1]).toBeGreaterThan(top + 0.9 * height);
  expect(points.at(-1)?.[0]).toBeCloseTo(left + width, 1);
  expect(points.at(-1)?.[1]).toBeLessThan(top + 0.1 * height);

  const rows = renderTerminal(figure).split("\n");
  const starts = rows.map((row) => row.search(/[⠁-⣿]/)).filter((column) => column >= 0);
  expect(starts.length).toBeGreaterThan(10);
  expect(starts).toEqual(starts.toSorted((a, b) => b - a));
});

test("a curve keeps a layer that is far thinner than its equal steps", () => {
  const problem = { domain: { x: [0, 1] }, equation: "1e-5*u'' + u' = 0", conditions: ["u(0) = 1", "u(1) = 0"] };
  const [{ y }] = (solutionFigure(solve(problem)).panels[0] as CurvePanel).curves;
  expect(Array.from(y).filter((value) => value > 0.05 && value < 0.95).length).toBeGreaterThan(3);
});

test("a heat map is to scale, with y upwards and its range on the colour bar", () => {
  const figure = solutionFigure(solve(SQUARE), { points: 11 });
  const panel = figure.panels[0] as MapPanel;
  const [frame] = layOut(figure).frames;
  expect(frame.width / frame.height).toBeCloseTo(2, 9);
  expect(panel.value.to).toBeCloseTo(12, 9);
  const pixels = mapPixels(panel);
  // The two ends of viridis.
  expect([...pixels.subarray(4 * 10, 4 * 11)]).toEqual([253, 231, 37, 255]);
  expect([...pixels.subarray(4 * 110, 4 * 111)]).toEqual([68, 1, 84, 255]);
});

test("one variable and time give a map and snapshots, and a slice gives one curve", () => {
  const conditions = ["u(t=0) = sin(x)", "u = 0 on boundary"];
  const solution = solve({ domain: { x: [0, "pi"], t: [0, 1] }, equation: "u_t = u_xx", conditions });
  expect(solutionFigure(solution, { points: 9 }).panels.map(({ kind }) => kind)).toEqual(["map", "curves"]);
  const [{ curves }] = solutionFigure(solution, { slice: { t: 1 } }).panels as CurvePanel[];
  expect(Math.max(...Array.from(curves[0].y))).toBeCloseTo(Math.exp(-1), 4);
});

test("a box is cut into slices that share one colour bar", () => {
  const domain = { x: [0, 1], y: [0, 1], z: [0, 4] };
  const { panels } = solutionFigure(solve({ domain, equation: "lap(u) = 0", conditions: ["u = z on boundary"] }), {
    points: 5,
  });
  expect(panels.map(({ title }) => title)).toEqual(["z = 1", "z = 2", "z = 3"]);
  for (const { value } of panels as MapPanel[])
    expect([value.from, value.to]).toEqual([expect.closeTo(1), expect.closeTo(3)]);
});

test("modes are labelled by their eigenvalues", () => {
  const string = { domain: { x: [0, "pi"] }, equation: "-u'' = k*u", conditions: ["u = 0 on boundary"] };
  const [{ curves }] = solutionFigure(solve({ ...string, eigenvalue: { name: "k", count: 3 } })).panels as CurvePanel[];
  expect(curves.map(({ label }) => label)).toEqual(["k = 1", "k = 4", "k = 9"]);
});

test("errors are drawn on a logarithmic axis, even an error of zero", () => {
  const rows = [...converge(registry, { ...LINE, exact: { u: "x" } }, { counts: [4, 8] })];
  const figure = convergenceFigure([{ ...rows[0], error: 0 }, rows[1]]);
  expect(figure.panels[0].y.log).toBe(true);
  expect(renderSvg(figure)).not.toMatch(/NaN|Infinity/);
});

test("titles and labels stay text", () => {
  const label = `</text><script a="b">&\u001b[2J\u0000`;
  const axis = { label, from: 0, to: 1 };
  const curve = { label, x: [0, 1], y: [0, 1] };
  const figure: Figure = {
    title: label,
    panels: [{ kind: "curves", title: label, x: axis, y: axis, curves: [curve, curve] }],
  };
  expect(renderSvg(figure)).not.toMatch(/<script|"b"|&(?!#)|\p{Cc}/u);
  expect(renderTerminal(figure)).not.toContain("\u001b");
});

test("a region is masked, and clipped to both of its edges", () => {
  const region = { radius: 2, innerRadius: 1 };
  const ring = solve({ region, equation: "lap(u) = 0", conditions: ["u = x on boundary"] });
  const { values, outline = [] } = solutionFigure(ring, { points: 9 }).panels[0] as MapPanel;
  expect([values[0], values[4 * 9 + 4]]).toEqual([Number.NaN, Number.NaN]);
  expect(values[7 * 9 + 4]).toBeCloseTo(1.5, 1);
  const radii = outline.map((edge) => new Set(edge.map(([x, y]) => Math.hypot(x, y).toFixed(3))));
  expect(radii).toEqual([new Set(["2.000"]), new Set(["1.000"])]);
});
