/** A link holds the problem's text in its fragment, which no server sees. Every later release opens these keys. */
export type Link = { readonly problem: string } | { readonly example: string };

export function readLink(hash: string): Link | undefined {
  const keys = new URLSearchParams(hash.replace(/^#/, ""));
  const [problem, example] = [keys.get("problem"), keys.get("example")];
  if (problem !== null) return { problem };
  return example === null ? undefined : { example };
}

export function linkTo(problem: string): string {
  const url = new URL(location.href);
  url.hash = String(new URLSearchParams({ problem }));
  return url.href;
}
