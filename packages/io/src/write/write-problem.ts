import type { Problem } from "@barycol/problem";
import { Document, isScalar, visit } from "yaml";

/** A problem as YAML, with lists of numbers and names on one line, as people write them. */
export function writeProblem(problem: Problem): string {
  const document = new Document(problem, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_key, list) {
      list.flow = list.items.every((item) => isScalar(item) && !String(item.value).includes("="));
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}
