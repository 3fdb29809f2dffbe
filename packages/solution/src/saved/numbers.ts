/** Arrays are saved as base64 of little-endian doubles: exact, and half the size of their decimals. */
const KEY = "float64";
const CHUNK = 1 << 13;

function toBase64(values: Float64Array): string {
  const bytes = new Uint8Array(8 * values.length);
  const view = new DataView(bytes.buffer);
  for (let j = 0; j < values.length; j++) view.setFloat64(8 * j, values[j], true);
  let text = "";
  for (let first = 0; first < bytes.length; first += CHUNK)
    text += String.fromCharCode(...bytes.subarray(first, first + CHUNK));
  return btoa(text);
}

/** Plain data in which each Float64Array has become `{float64: "…"}`. */
export function encodeArrays(value: unknown): unknown {
  if (value instanceof Float64Array) return { [KEY]: toBase64(value) };
  if (Array.isArray(value)) return value.map(encodeArrays);
  if (typeof value !== "object" || value === null) return value;
  const kept = Object.entries(value).filter(([, entry]) => entry !== undefined && typeof entry !== "function");
  return Object.fromEntries(kept.map(([key, entry]) => [key, encodeArrays(entry)]));
}

/** The array behind `{float64: "…"}`, or undefined if it is not one of finite numbers. */
export function decodeArray(value: unknown): Float64Array | undefined {
  const encoded = typeof value === "object" && value !== null && KEY in value ? value[KEY] : undefined;
  if (typeof encoded !== "string") return undefined;
  let text: string;
  try {
    text = atob(encoded);
  } catch {
    return undefined;
  }
  if (text.length % 8 !== 0) return undefined;
  const view = new DataView(new ArrayBuffer(text.length));
  for (let j = 0; j < text.length; j++) view.setUint8(j, text.charCodeAt(j));
  const values = new Float64Array(text.length / 8).map((_, j) => view.getFloat64(8 * j, true));
  return values.every(Number.isFinite) ? values : undefined;
}
