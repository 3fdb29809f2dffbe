import { elementRow } from "../src/element-rows.mjs";

export const row = elementRow("tetrahedron", 10, 1);
