// u_t + u_x = 0 on [-1, 1]², periodic in x, from sin(2πx) cos(2πy), by upwind discontinuous Galerkin elements.
// The mesh has 4 rows where x < 0 and 5 where x > 0, so nodes do not meet across x = 0 or x = ±1 (Laughton et al.).
// Run after `npm run setup`: node examples/nonconforming-transport.mjs
import { differentiationMatrix } from "@barycol/differentiation";
import { referenceElement } from "@barycol/elements";

const [points, width, dt, end] = [10, 0.5, 1e-3, 10];
/** @type {(x: number, y: number, t: number) => number} */
const exact = (x, y, t) => Math.sin(2 * Math.PI * (x - t)) * Math.cos(2 * Math.PI * y);
const element = referenceElement("quadrilateral", points);
const { size } = element;

const cells = [4, 4, 5, 5].flatMap((rows, column) =>
  Array.from({ length: rows }, (_, row) => {
    const x = element.sample((a) => -1 + width * (column + (1 + a) / 2));
    const y = element.sample((_, b) => -1 + (2 * row + 1 + b) / rows);
    return { column, x, y, shape: element.curved([x, y]), field: element.field(new Float64Array(size)) };
  }),
);

// The first nodes of a cell form its inflow edge. Each is found in the column upstream; a nudge settles the corners.
const inflows = cells.map(({ column, x, y }) =>
  Array.from({ length: points }, (_, j) => {
    const edge = column === 0 ? 1 : x[j];
    const inside = [edge, y[j] + 1e-6 * (y[points >> 1] - y[j])];
    const donor = cells.find((cell) => cell.column === (column + 3) % 4 && cell.shape.locate(inside));
    const at = donor?.shape.locate([edge, y[j]]);
    if (!donor || !at) throw new Error(`The mesh has a hole at (${edge}, ${y[j]}).`);
    return { field: donor.field, at };
  }),
);

const D = differentiationMatrix(element.axes[0]).data;
const penalty = (points * (points - 1)) / 2; // 1 / the Lobatto weight of an end

/** @type {(u: Float64Array, out: Float64Array) => void} */
function slope(u, out) {
  for (let c = 0; c < cells.length; c++) cells[c].field.update(u.subarray(c * size, (c + 1) * size));
  for (let c = 0; c < cells.length; c++) {
    for (let j = 0; j < points; j++) {
      const line = c * size + j;
      const { field, at } = inflows[c][j];
      for (let i = 0; i < points; i++) {
        let sum = i === 0 ? penalty * (u[line] - field.value(at)) : 0;
        for (let k = 0; k < points; k++) sum += D[i * points + k] * u[line + k * points];
        out[line + i * points] = (-2 / width) * sum;
      }
    }
  }
}

/** @param {number} t */
const sample = (t) => Float64Array.from(cells.flatMap(({ x, y }) => Array.from(x, (_, n) => exact(x[n], y[n], t))));
const u = sample(0);
const [stage, rate] = [u.slice(), u.slice()];

// For a linear equation, the classical Runge–Kutta step is the Taylor polynomial of degree 4, here in Horner's form.
function advance() {
  for (let m = 4; m > 0; m--) {
    slope(m === 4 ? u : stage, rate);
    const target = m === 1 ? u : stage;
    for (let n = 0; n < u.length; n++) target[n] = u[n] + (dt / m) * rate[n];
  }
}
for (let step = 0; step < Math.round(end / dt); step++) advance();

export const error = Math.max(...sample(end).map((value, n) => Math.abs(u[n] - value)));
console.log(`largest error at t = ${end}: ${error.toExponential(2)}`); // 5.42e-7
