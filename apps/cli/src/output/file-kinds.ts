import type { TableFormat } from "@barycol/io";

export const GRID_FILES = { ".csv": "writeCsv", ".npy": "writeNpy", ".vtk": "writeVtk" } as const;

export const PICTURE_FILES = { ".svg": "svg", ".png": "png" } as const;

export const TABLE_FILES: Readonly<Record<string, TableFormat>> = {
  ".csv": "csv",
  ".txt": "text",
  ".md": "markdown",
  ".tex": "latex",
};
