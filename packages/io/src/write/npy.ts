import { gridColumns } from "./grid-columns";
import { joinBytes } from "./join-bytes";
import type { Grid } from "./sample-solution";

function pythonString(text: string): string {
  const escaped = (sign: string): string => `\\U${(sign.codePointAt(0) ?? 0).toString(16).padStart(8, "0")}`;
  return `'${text.replace(/[^\w ()+*/^.,-]/gu, escaped)}'`;
}

/**
 * NumPy's format, version 2.0 (NEP 1): an array of the grid's shape whose records hold the coordinates and the fields,
 * so that `a["u"]` and `a["x"]` are arrays of that shape.
 */
export function writeNpy(grid: Grid): Uint8Array {
  const columns = gridColumns(grid);
  const types = columns.map(({ name }) => `(${pythonString(name)}, '<f8')`).join(", ");
  const shape = grid.axes.map(({ values }) => `${values.length},`).join(" ");
  const description = `{'descr': [${types}], 'fortran_order': False, 'shape': (${shape}), }`;
  // The data start at a multiple of 64 bytes; 12 come before the header.
  const header = `${description.padEnd(64 * Math.ceil((description.length + 13) / 64) - 13)}\n`;
  const length = new DataView(new ArrayBuffer(4));
  length.setUint32(0, header.length, true);

  const records = new DataView(new ArrayBuffer(8 * columns.length * columns[0].values.length));
  columns.forEach(({ values }, column) => {
    for (let j = 0; j < values.length; j++) records.setFloat64(8 * (j * columns.length + column), values[j], true);
  });
  const [magic, version] = [Uint8Array.of(0x93), Uint8Array.of(2, 0)];
  return joinBytes([magic, "NUMPY", version, new Uint8Array(length.buffer), header, new Uint8Array(records.buffer)]);
}
