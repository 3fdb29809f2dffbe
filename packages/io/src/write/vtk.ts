import { BarycolError } from "@barycol/errors";
import { joinBytes } from "./join-bytes";
import { plainText } from "./plain-text";
import type { Grid } from "./sample-solution";

type Part = string | Uint8Array;

/** VTK's cell types for a box of 1, 2 and 3 dimensions with corners in binary order: line, pixel and voxel. */
const BOX_TYPES = [3, 8, 11];

/** The legacy format is big-endian. */
function binary(values: ArrayLike<number>, type: "double" | "int"): Part[] {
  const view = new DataView(new ArrayBuffer((type === "int" ? 4 : 8) * values.length));
  for (let j = 0; j < values.length; j++) {
    if (type === "int") view.setInt32(4 * j, values[j]);
    else view.setFloat64(8 * j, values[j]);
  }
  return [new Uint8Array(view.buffer), "\n"];
}

function rectilinear(lines: readonly Float64Array[]): Part[] {
  return [
    `DATASET RECTILINEAR_GRID\nDIMENSIONS ${lines.map(({ length }) => length).join(" ")}\n`,
    ...lines.flatMap((line, k) => [`${"XYZ"[k]}_COORDINATES ${line.length} double\n`, ...binary(line, "double")]),
  ];
}

/** The points that lie inside, given by their positions in the grid, and the cells that have all their corners there. */
function unstructured(lines: readonly Float64Array[], inside: readonly number[]): Part[] {
  const strides = [lines[1].length * lines[2].length, lines[2].length, 1];
  const indexOf = (position: number, k: number): number => Math.floor(position / strides[k]) % lines[k].length;
  const spanned = [0, 1, 2].filter((k) => lines[k].length > 1);
  const offsets = spanned.reduce((all, k) => all.concat(all.map((offset) => offset + strides[k])), [0]);
  const numbers = new Map(inside.map((position, number) => [position, number]));
  const cells = inside
    .filter((position) => spanned.every((k) => indexOf(position, k) < lines[k].length - 1))
    .map((position) => offsets.map((offset) => numbers.get(position + offset) ?? -1))
    .filter((corners) => !corners.includes(-1));
  const coordinates = inside.flatMap((position) => lines.map((line, k) => line[indexOf(position, k)]));
  const connections = cells.flatMap((corners) => [corners.length, ...corners]);
  return [
    `DATASET UNSTRUCTURED_GRID\nPOINTS ${inside.length} double\n`,
    ...binary(coordinates, "double"),
    `CELLS ${cells.length} ${connections.length}\n`,
    ...binary(connections, "int"),
    `CELL_TYPES ${cells.length}\n`,
    ...binary(new Int32Array(cells.length).fill(BOX_TYPES[spanned.length - 1]), "int"),
  ];
}

/** VTK's binary legacy format, for ParaView. The grid's axes, time among them, become X, Y and Z. */
export function writeVtk({ title, axes, fields }: Grid): Uint8Array {
  if (axes.length > 3) {
    throw new BarycolError("UNSUPPORTED", "A VTK file holds three axes. Hold one variable fixed, as in --slice t=1.");
  }
  const lines = [0, 1, 2].map((k) => axes[k]?.values ?? Float64Array.of(0));
  const [nx, ny, nz] = lines.map(({ length }) => length);
  // VTK runs fastest along its first axis.
  const all = Array.from({ length: nx * ny * nz }, (_, j) => {
    return ((j % nx) * ny + (Math.floor(j / nx) % ny)) * nz + Math.floor(j / (nx * ny));
  });
  const inside = all.filter((position) => !Number.isNaN(fields[0].values[position]));
  return joinBytes([
    `# vtk DataFile Version 3.0\n${plainText(title.slice(0, 60)) || "Barycol"}\nBINARY\n`,
    ...(inside.length === all.length ? rectilinear(lines) : unstructured(lines, inside)),
    `POINT_DATA ${inside.length}\nFIELD fields ${fields.length}\n`,
    ...fields.flatMap(({ name, values }) => {
      const ordered = inside.map((position) => values[position]);
      return [`${encodeURI(plainText(name))} 1 ${inside.length} double\n`, ...binary(ordered, "double")];
    }),
  ]);
}
