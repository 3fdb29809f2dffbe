/** The outward normal, among the directions of a derivative. */
export const NORMAL: number = -1;

/** `u_xxt` as `u` and the positions of x, x and t. `n` is the normal unless it is a variable. */
export function splitDerivative(
  name: string,
  variables: readonly string[],
): { base: string; directions: number[] } | undefined {
  const cut = name.lastIndexOf("_");
  if (cut < 1 || cut === name.length - 1) return undefined;
  const directions: number[] = [];
  for (let position = cut + 1; position < name.length; ) {
    let found = NORMAL;
    for (const [index, each] of variables.entries()) {
      if (name.startsWith(each, position) && (found === NORMAL || each.length > variables[found].length)) found = index;
    }
    if (found === NORMAL && name[position] !== "n") return undefined;
    directions.push(found);
    position += found === NORMAL ? 1 : variables[found].length;
  }
  return { base: name.slice(0, cut), directions };
}
