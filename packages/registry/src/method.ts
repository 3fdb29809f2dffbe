/** A named choice for one key of a problem's `method`. */
export interface MethodEntry {
  readonly key: string;
  readonly name: string;
  readonly summary: string;
  /** The problems that it serves, in words. Entries with the same key and purpose have the same type. */
  readonly purpose: string;
  readonly implementation: unknown;
}

/** A typed door to the entries of one key. */
export interface MethodKind<Implementation> {
  readonly key: string;
  readonly purpose: string;
  readonly entry: (name: string, summary: string, implementation: Implementation) => MethodEntry;
}

/** Declares the type of the entries that serve one purpose under one key of `method`. */
export function methodKind<Implementation>(key: string, purpose: string): MethodKind<Implementation> {
  return { key, purpose, entry: (name, summary, implementation) => ({ key, name, summary, purpose, implementation }) };
}
