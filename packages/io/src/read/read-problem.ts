import { BarycolError, type ErrorCode, type Place } from "@barycol/errors";
import type { Problem } from "@barycol/problem";
import { type Document, isCollection, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { decodeText } from "./decode-text";
import { checkFileSize } from "./limits";

export interface ProblemFile {
  /** As written. Its keys and formulas are checked when it is solved. */
  readonly problem: Problem;
  /** The decoded text. */
  readonly text: string;
  /** Adds the line and column in the text to the place of an error in the problem. */
  readonly locate: (place: Place) => Place;
}

const MAX_DEPTH = 32;
const MAX_ALIASES = 1000;
/** Values plus characters of text, after aliases are expanded. */
const MAX_EXPANDED = 4_000_000;

const TOO_DEEP = `The file nests deeper than ${MAX_DEPTH} levels, and a problem needs 4. Check its brackets.`;
const CURES: ReadonlyMap<string, string> = new Map([
  ["TAB_AS_INDENT", "Indent with spaces."],
  ["MULTIPLE_DOCS", "Keep one problem in each file."],
]);
const GENERAL_CURE = 'Check the indentation and brackets, and put quotes around text that holds ": ", " #" or "[".';

type Fail = (code: ErrorCode, message: string, offset: number) => never;

/** Parsing is slow, so the worst files are refused unparsed. Brackets within text count too, hence the slack. */
function checkUnparsed(text: string, fail: Fail): void {
  if ((text.match(/[[,:-]\s*\*[^\s*]/g)?.length ?? 0) > MAX_ALIASES) {
    fail("LIMIT", `The file has over ${MAX_ALIASES} aliases. Use definitions instead.`, 0);
  }
  let depth = 0;
  for (const { 0: sign, index } of text.matchAll(/[[\]{}]|(?:[-?] +){64}/g)) {
    depth = Math.max(0, depth + ("]}".includes(sign) ? -1 : 1));
    if (depth > 8 * MAX_DEPTH || sign.length > 1) fail("LIMIT", TOO_DEEP, index);
  }
}

/** Aliases share their values, so a small file can stand for a huge or an endless tree. */
function checkExpansion(root: unknown, fail: Fail): void {
  let size = 0;
  const walk = (value: unknown, depth: number): void => {
    size += typeof value === "string" ? value.length + 1 : 1;
    if (depth > MAX_DEPTH) fail("LIMIT", TOO_DEEP, 0);
    if (size > MAX_EXPANDED) fail("LIMIT", "The file's aliases expand to over 4 MB. Use definitions instead.", 0);
    if (typeof value === "object" && value !== null) for (const item of Object.values(value)) walk(item, depth + 1);
  };
  walk(root, 0);
}

/** Refuses what YAML allows but reads otherwise than its writer meant. */
function checkNodes(document: Document, fail: Fail): void {
  visit(document, {
    Map(_key, { items, range }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        if (!isScalar(key)) fail("SYNTAX", `A key is not a plain name. ${GENERAL_CURE}`, range?.[0] ?? 0);
        const name = String(key.value);
        if (seen.has(name)) fail("SYNTAX", `The key "${name}" comes twice. Keep one of them.`, key.range?.[0] ?? 0);
        seen.add(name);
      }
    },
    Scalar(_key, { type, value, range }, ancestors) {
      if (type !== "PLAIN" || typeof value !== "string" || value.split("(").length <= value.split(")").length) return;
      if (!ancestors.some((ancestor) => isCollection(ancestor) && ancestor.flow)) return;
      const message = `"${value}" ends before its ")": within [ ] and { } a comma ends an entry. Put the formula in quotes.`;
      fail("SYNTAX", message, range?.[0] ?? 0);
    },
  });
}

/** Where the deepest part of the path that the file has begins, or the very character within a formula. */
function offsetOf(
  document: Document,
  text: string,
  { path = [], text: formula, start = 0 }: Place,
): number | undefined {
  let node: unknown = document.contents;
  let offset: number | undefined;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => String(key) === String(step)) : undefined;
    const child = isSeq(node) ? node.items[Number(step)] : pair?.key;
    if (!isNode(child)) break;
    offset = child.range?.[0];
    node = pair ? pair.value : child;
  }
  if (offset === undefined || formula === undefined || !isScalar(node) || !node.range) return offset;
  const within = text.slice(node.range[0], node.range[1]).indexOf(formula.replaceAll("\u00a0", " "));
  return within < 0 ? offset : node.range[0] + within + start;
}

/** Reads a problem in YAML or JSON. Errors carry their line and column. */
export function readProblem(input: Uint8Array | string): ProblemFile {
  checkFileSize(input.length, "problem");
  // Web pages indent with non-breaking spaces.
  const text = decodeText(input).replaceAll("\u00a0", " ");
  const lineCounter = new LineCounter();
  const position = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const fail: Fail = (code, message, offset) => {
    throw new BarycolError(code, message, { place: position(offset) });
  };
  checkUnparsed(text, fail);

  try {
    // The library's own test for repeated keys takes quadratic time.
    const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false, merge: true });
    const [fault] = [...document.errors, ...document.warnings];
    if (fault?.code === "RESOURCE_EXHAUSTION") throw new RangeError(fault.message);
    if (fault) {
      const cause = fault.code === "MULTIPLE_DOCS" ? "It holds several documents" : fault.message;
      const cure = CURES.get(fault.code) ?? GENERAL_CURE;
      fail("SYNTAX", `The file is not valid YAML or JSON. ${cause}. ${cure}`, fault.pos[0]);
    }
    if (!isMap(document.contents)) {
      fail("INVALID_PROBLEM", 'The file holds no problem. It needs keys such as "domain:" and "equations:".', 0);
    }
    checkNodes(document, fail);
    const problem: Problem = document.toJS({ maxAliasCount: MAX_ALIASES });
    checkExpansion(problem, fail);
    const locate = (place: Place): Place => {
      const offset = offsetOf(document, text, place);
      return offset === undefined ? place : { ...place, ...position(offset) };
    };
    return { problem, text, locate };
  } catch (error) {
    if (error instanceof BarycolError || !(error instanceof Error)) throw error;
    if (error instanceof RangeError || /Excessive alias/.test(error.message)) {
      fail("LIMIT", "The file nests or repeats its entries too much to be read. Use definitions instead.", 0);
    }
    return fail("SYNTAX", `The file is not valid YAML. ${error.message}. Quote text that begins with "*" or "&".`, 0);
  }
}
