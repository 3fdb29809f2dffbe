/** One piece of work. Only `run` is timed. */
export interface Trial<Output> {
  run(): Output;
  /** The numbers that are compared with the exact ones. */
  answer(output: Output): ArrayLike<number>;
}

interface Checked {
  /** The largest error allowed, relative to the largest exact value. */
  readonly accuracy: number;
  readonly exact: ArrayLike<number>;
}

export type Peer = {
  readonly name: string;
  /** The ratios, peer's time over ours, that are required and hoped for. */
  readonly must?: number;
  readonly goal?: number;
} & (
  | Trial<unknown>
  /** A script in peers/, and what it is given beside `exact` and `accuracy`. */
  | { readonly python: string; readonly input?: Readonly<Record<string, unknown>> }
);

/** Barycol beside its peers. */
export interface Comparison<Output = unknown> extends Trial<Output>, Checked {
  readonly work: string;
  readonly peers: readonly Peer[];
  /** Floating-point operations in one run, for a rate. */
  readonly flops?: number;
}

/** Barycol at two sizes, each in a process of its own. */
export interface Growth<Output = unknown> {
  readonly work: string;
  readonly sizes: readonly [number, number];
  /** The time should grow no faster than `cost`. */
  readonly law: string;
  cost(size: number): number;
  /** The same for the memory that a call holds. */
  readonly memory: { readonly law: string; cost(size: number): number };
  /** The most that the process may hold at its peak. */
  readonly mebibytes?: number;
  /** The greatest rises allowed, where they are stricter than the law. */
  readonly most?: { readonly time: number; readonly memory: number };
  trial(size: number): Trial<Output> & Checked;
}

/** Barycol's command line beside a bare start of Node. */
export interface StartUp extends Checked {
  readonly work: string;
  readonly command: readonly string[];
  /** The greatest ratio allowed, ours over Node's. */
  readonly most: number;
  answer(printed: string): ArrayLike<number>;
}

export interface Measurement {
  readonly seconds: number;
  readonly error: number;
}

/** A line of a printed table. */
export interface Line {
  readonly cells: Readonly<Record<string, string>>;
  readonly failed?: boolean;
  readonly note?: string;
}
