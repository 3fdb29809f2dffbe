import { type Grid, writeCsv, writeNpy, writeVtk } from "@barycol/io";
import { GRID_FILES } from "./file-kinds";
import { checkTarget, writeWhole } from "./write-file";

export async function writeGrid(path: string, grid: Grid): Promise<void> {
  await writeWhole(path, { writeCsv, writeNpy, writeVtk }[checkTarget(path, GRID_FILES)](grid));
}
