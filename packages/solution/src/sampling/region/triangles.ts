import { type Polygon, signedArea } from "@barycol/rbf";

/** Triangles that fill a simple polygon, by cutting off one ear after another (Meisters 1975). */
export function triangles(polygon: Polygon): Polygon[] {
  const left = signedArea(polygon) > 0 ? [...polygon] : polygon.toReversed();
  const tiny = 1e-13 * signedArea(left);
  const earAt = (j: number): Polygon => [-1, 0, 1].map((step) => left[(j + step + left.length) % left.length]);
  const isEar = (ear: Polygon): boolean =>
    signedArea(ear) > tiny &&
    !left.some((p) => !ear.includes(p) && ear.every((a, k) => signedArea([a, ear[(k + 1) % 3], p]) >= -tiny));
  const found: Polygon[] = [];
  while (left.length > 2) {
    const flat = left.findIndex((_, j) => Math.abs(signedArea(earAt(j))) <= tiny);
    const tip =
      flat >= 0
        ? flat
        : Math.max(
            0,
            left.findIndex((_, j) => isEar(earAt(j))),
          );
    if (flat < 0) found.push(earAt(tip));
    left.splice(tip, 1);
  }
  return found;
}
