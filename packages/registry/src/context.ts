import { BarycolError } from "@barycol/errors";
import type { MethodEntry, MethodKind } from "./method";
import type { Progress, SolveContext } from "./solver";

export interface SolveOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** Polled after each `onProgress`. An `AbortSignal` serves. */
  readonly signal?: { readonly aborted: boolean };
  /** When it is used up, the best result so far comes back as `inaccurate`. */
  readonly maxSeconds?: number;
}

/** Within a stage, the caller hears again after this many milliseconds or this much of the work. */
const QUIET_MILLISECONDS = 50;
const QUIET_FRACTION = 0.01;

function reporter({ onProgress, signal }: SolveOptions): SolveContext["report"] {
  let last: Progress | undefined;
  let lastTime = 0;
  return (progress) => {
    if (onProgress) {
      const now = performance.now();
      const advanced = Math.abs((progress.fraction ?? 0) - (last?.fraction ?? 0)) >= QUIET_FRACTION;
      if (progress.stage !== last?.stage || advanced || now - lastTime >= QUIET_MILLISECONDS) {
        last = progress;
        lastTime = now;
        onProgress(progress);
      }
    }
    if (signal?.aborted) throw new BarycolError("CANCELLED", "The solve was cancelled through its signal.");
  };
}

/** The context of one call of `solve`, whose clock starts now. */
export function createContext(methods: readonly MethodEntry[], options: SolveOptions): SolveContext {
  const { maxSeconds = Number.POSITIVE_INFINITY } = options;
  if (typeof maxSeconds !== "number" || !(maxSeconds > 0)) {
    throw new BarycolError("INVALID_ARGUMENT", `maxSeconds is ${String(maxSeconds)}. Give a number above 0.`);
  }
  const start = performance.now();
  return {
    report: reporter(options),
    secondsLeft: () => maxSeconds - (performance.now() - start) / 1000,
    method<Implementation>({ key, purpose }: MethodKind<Implementation>, name: string): Implementation {
      const fitting = methods.filter((entry) => entry.key === key && entry.purpose === purpose);
      const entry = fitting.find((candidate) => candidate.name === name);
      if (entry) return entry.implementation as Implementation;
      const choices = fitting.map((candidate) => candidate.name).join(", ");
      throw new BarycolError(
        "UNSUPPORTED",
        `"${key}: ${name}" does not serve ${purpose}. Leave it out, or choose one of: ${choices}.`,
        { place: { path: ["method", key] } },
      );
    },
  };
}
