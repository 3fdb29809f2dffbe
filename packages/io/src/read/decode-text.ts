import { BarycolError } from "@barycol/errors";

/** What Windows-1252 has at 0x80–0x9f. Some versions of Node decode it as Latin-1, which has controls there. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** By the byte-order mark, or else by the zero bytes that UTF-16 puts beside every ASCII letter. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 400);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const text = new TextDecoder("windows-1252").decode(bytes.subarray(marked ? 3 : 0));
    return text.replace(/[\u0080-\u009f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
  }
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without byte-order marks and with `\n` for every line end. */
export function decodeText(input: Uint8Array | string): string {
  const text = typeof input === "string" ? input : decodeBytes(input);
  if (text.includes("\0")) {
    const cause = text.startsWith("PK") ? "a workbook or a zip archive" : "binary, or UTF-32";
    throw new BarycolError("SYNTAX", `The file is ${cause}. Save it as plain text in UTF-8.`);
  }
  const body = text.endsWith("\u001a") ? text.slice(0, -1) : text;
  return body.replaceAll("\ufeff", "").replace(/\r\r\n|\r\n?/g, "\n");
}
