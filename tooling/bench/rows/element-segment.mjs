import { elementRow } from "../src/element-rows.mjs";

export const row = elementRow("segment", 10, 0);
