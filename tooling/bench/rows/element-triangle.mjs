import { elementRow } from "../src/element-rows.mjs";

export const row = elementRow("triangle", 10, 1);
