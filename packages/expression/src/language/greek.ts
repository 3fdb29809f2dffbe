const LOWER =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );
const CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ";

/** Each Greek letter with its name, so that `ν` and `nu` are one name. */
export const GREEK: ReadonlyMap<string, string> = new Map([
  ...LOWER.map((name, j): [string, string] => [String.fromCharCode(0x3b1 + j), name]),
  ...[...CAPITALS].map((letter): [string, string] => {
    const name = LOWER[letter.charCodeAt(0) - 0x391];
    return [letter, name[0].toUpperCase() + name.slice(1)];
  }),
]);

/** The spelling by which names are compared: `ν` is `nu`, `uₓₓ` and `u_{xx}` are `u_xx`, `k₁` is `k1`. */
export function canonicalName(name: string): string {
  if (/^\w*$/.test(name)) return name;
  const plain = name
    .replace(/[ₐ-ₜᵢ-ᵪ]+/, "_$&")
    .normalize("NFKC")
    .replace(/[{}]/g, "");
  return plain.replace(/[Α-ω]/g, (letter) => GREEK.get(letter) ?? letter);
}
