import { writeFileSync } from "node:fs";
import { problemSchema } from "@barycol/problem";

writeFileSync(new URL("../schema.json", import.meta.url), `${JSON.stringify(problemSchema, null, 2)}\n`);
