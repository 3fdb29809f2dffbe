import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeVtk } from "@barycol/io";
import { expect } from "vitest";
import { barycol, scratchFolder, testWith } from "./barycol";

const PYTHON = "/usr/bin/python3";
const BOX = ["solve", "-e", "lap(u) = 0", "-c", "u = x + 2*y*z on boundary", "-d", "x=0:1,y=0:2,z=0:3", "--grid", "4"];

const hasModule = (name: string): boolean =>
  spawnSync(PYTHON, ["-c", `import importlib.util as u; assert u.find_spec("${name}")`]).status === 0;

function python(cwd: string, script: string): unknown {
  const { stdout, stderr } = spawnSync(PYTHON, ["-c", `import json\n${script}`], { cwd, encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

testWith("Debian's python3-numpy", hasModule("numpy"), "NumPy reads the .npy file", () => {
  const cwd = scratchFolder();
  barycol([...BOX, "--eval", "u_y·2", "--out", "u.npy"], { cwd });
  const script = `
import numpy
a = numpy.load("u.npy")
print(json.dumps([a.shape, a.dtype.names, a["z"][0, 0].tolist(), abs(a["u"] - a["x"] - 2 * a["y"] * a["z"]).max()]))`;
  expect(python(cwd, script)).toEqual([[4, 4, 4], ["x", "y", "z", "u", "u_y·2"], [0, 1, 2, 3], expect.closeTo(0, 10)]);
});

testWith("Debian's python3-vtk9", hasModule("vtkmodules"), "VTK reads the .vtk file of a box and of a region", () => {
  const cwd = scratchFolder();
  barycol([...BOX, "--eval", "u + 1", "--out", "box.vtk"], { cwd });
  const axes = ["x", "y"].map((name) => ({ name, values: Float64Array.of(0, 1, 2) }));
  const fields = [{ name: "u + 1", values: Float64Array.of(1, 1, 1, 2, 2, 2, 3, 3, Number.NaN) }];
  writeFileSync(join(cwd, "corner.vtk"), writeVtk({ title: "two\nlines", axes, fields }));
  const script = `
from vtkmodules.vtkIOLegacy import vtkDataSetReader
import vtkmodules.vtkCommonDataModel
def read(name):
    reader = vtkDataSetReader()
    reader.SetFileName(name)
    reader.Update()
    data = reader.GetOutput()
    values = data.GetPointData().GetArray("u + 1")
    points = [data.GetPoint(j) for j in range(data.GetNumberOfPoints())]
    error = max(abs(values.GetValue(j) - 1 - x - 2 * y * z) for j, (x, y, z) in enumerate(points))
    return [len(points), data.GetNumberOfCells(), data.GetCell(1).GetBounds(), error]
print(json.dumps([read("box.vtk"), read("corner.vtk")]))`;
  expect(python(cwd, script)).toEqual([
    [64, 27, [1 / 3, 2 / 3, 0, 2 / 3, 0, 1], expect.closeTo(0, 10)],
    [8, 3, [1, 2, 0, 1, 0, 0], 0],
  ]);
});
