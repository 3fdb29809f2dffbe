import { elementRow } from "../src/element-rows.mjs";

export const row = elementRow("hexahedron", 10, 0);
