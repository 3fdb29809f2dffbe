import type { Axis, Frame } from "@barycol/plot";
import type { Method, Point, Progress, Status, Warning } from "barycol";

/** What the page asks of a worker, and what comes back. All of it is plain data. */

export interface Look {
  readonly width: number;
  readonly theme: "light" | "dark";
}

export interface Parameter {
  readonly name: string;
  readonly value: number;
  readonly summary?: string;
  readonly range?: readonly [number, number];
}

/** A method to set against the default, and what grows in the comparison. */
export interface Rival {
  readonly label: string;
  readonly method: Method;
  readonly over: "points" | "steps";
}

export interface Understanding {
  /** LaTeX. */
  readonly equations: readonly string[];
  readonly conditions: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly rivals: readonly Rival[];
}

/** A choice of what to look at: the instant, the plane of a slice, or the mode. */
export interface Scrubber {
  readonly kind: "time" | "plane" | "mode";
  readonly name: string;
  readonly values: readonly number[];
  readonly start: number;
}

export interface Summary {
  readonly status: Status;
  readonly errorEstimate: number | null;
  readonly points: Readonly<Record<string, number>>;
  readonly steps?: number;
  readonly seconds: number;
  readonly warnings: readonly Warning[];
  readonly scrubbers: readonly Scrubber[];
  readonly hasHistory: boolean;
}

export interface Selection {
  readonly formula: string;
  /** The chosen value of each scrubber, by kind. */
  readonly chosen: Readonly<Partial<Record<Scrubber["kind"], number>>>;
}

export interface Picture {
  readonly svg: string;
  readonly panels: readonly { readonly frame: Frame; readonly x: Axis; readonly y?: Axis }[];
  readonly facts: readonly (readonly [string, string])[];
  /** The rows of a study, the headings first. */
  readonly table?: readonly (readonly string[])[];
}

export interface Shelf {
  readonly title: string;
  readonly summary: string;
  readonly entries: readonly { readonly name: string; readonly title: string; readonly text: string }[];
}

export interface Failure {
  readonly code: string;
  readonly message: string;
  /** In the problem's text. Without a length, the fault reaches to the end of its line. */
  readonly place?: { readonly line: number; readonly column: number; readonly length?: number };
}

export type Notice =
  { readonly progress: Progress } | { readonly understanding: Understanding } | { readonly picture: Picture };

export interface Calls {
  readonly catalogue: (input: null) => Shelf[];
  readonly thumbnail: (input: { text: string; theme: Look["theme"] }) => string;
  /** The worker keeps the solution for the calls below. */
  readonly solve: (input: { text: string }) => Summary;
  readonly draw: (input: Selection & Look) => Picture;
  readonly history: (input: Look) => Picture;
  readonly probe: (input: Selection & { at: Point }) => string;
  readonly save: (input: Selection & { kind: "data" | "solution" }) => Uint8Array | string;
  readonly study: (input: Look & { text: string; rival?: Rival }) => Picture;
}

export type Input<Name extends keyof Calls> = Parameters<Calls[Name]>[0];
export type Output<Name extends keyof Calls> = ReturnType<Calls[Name]>;
export type Reply = { readonly id: number } & (
  | { readonly value: unknown }
  | { readonly failure: Failure }
  | { readonly notice: Notice }
);
