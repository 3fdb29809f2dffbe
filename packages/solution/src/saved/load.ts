import { BarycolError } from "@barycol/errors";
import { checkProblem, type Problem, validateShape } from "@barycol/problem";
import { type Diagnostic, Solution } from "../solution";
import { FORMAT, FORMAT_VERSION } from "./format";
import { readResult } from "./read-result";
import { count, damaged, entries, number } from "./readers";

function parsed(saved: unknown): unknown {
  if (typeof saved !== "string") return saved;
  try {
    return JSON.parse(saved.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new BarycolError("SYNTAX", "The saved solution is not whole JSON. Save it again.", { cause });
  }
}

/** Whether parsed JSON claims to be a saved solution, as opposed to a problem. */
export function isSavedSolution(value: unknown): boolean {
  return typeof value === "object" && value !== null && "format" in value && value.format === FORMAT;
}

/** Opens what `toJSON` gave, as an object or as text. The problem is saved with its family filled in, so no plugin is needed. */
export function loadSolution(
  saved: unknown,
  diagnosticsOf?: (problem: Problem) => Readonly<Record<string, Diagnostic>> | undefined,
): Solution {
  const top = entries(parsed(saved), "its top level");
  if (top.get("format") !== FORMAT) damaged("format", `"${FORMAT}"`);
  const version = count(top.get("formatVersion"), "formatVersion");
  if (version !== FORMAT_VERSION) {
    throw new BarycolError(
      "UNSUPPORTED",
      `The saved solution has format version ${version}, and this release reads version ${FORMAT_VERSION}. Update Barycol.`,
    );
  }
  const problem = checkProblem(validateShape(top.get("problem")));
  return new Solution(problem, readResult(problem, top.get("result")), {
    seconds: number(top.get("seconds"), "seconds"),
    diagnostics: diagnosticsOf?.(problem.source),
  });
}
