import type { Mesh, MeshSetting } from "../space/mesh";
import { firstPolarMesh } from "./polar-mesh";
import { scatteredMesh } from "./scattered-mesh";

/** The mesh on a region from which refinement starts, and whether a feature of the data may lie between its nodes. */
export function firstRegionMesh(setting: MeshSetting): { mesh: Mesh; missed: boolean } {
  const { region, variables } = setting.evolution.problem;
  const gaps = setting.features
    .slice(0, 2)
    .flatMap(({ landmarks, turns }, v) => [
      (variables[v].to - variables[v].from) / turns,
      ...landmarks.map(({ width }) => 3 * width),
    ]);
  const spacing = Math.min(...gaps);
  return region?.kind === "star" ? firstPolarMesh(setting, region, spacing) : scatteredMesh(setting, spacing);
}
