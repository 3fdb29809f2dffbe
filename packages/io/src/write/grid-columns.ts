import type { Grid, NamedValues } from "./sample-solution";

/** The grid as a table: each coordinate of every point, then the fields other than those that repeat a coordinate. */
export function gridColumns({ axes, fields }: Grid): NamedValues[] {
  const size = fields[0].values.length;
  let stride = size;
  const coordinates = axes.map(({ name, values }) => {
    stride /= values.length;
    const column = new Float64Array(size);
    for (let j = 0; j < size; j++) column[j] = values[Math.floor(j / stride) % values.length];
    return { name, values: column };
  });
  return [...coordinates, ...fields.filter(({ name }) => !axes.some((axis) => axis.name === name))];
}
