import type { Calls, Failure, Input, Notice, Output, Reply } from "../protocol";

export type Outcome<Value> = { readonly value: Value } | { readonly failure: Failure };

/** A worker, as asynchronous calls. */
export interface Remote {
  readonly call: <Name extends keyof Calls>(
    name: Name,
    input: Input<Name>,
    onNotice?: (notice: Notice) => void,
  ) => Promise<Outcome<Output<Name>>>;
  /** Ends the worker at once. Calls that were open fail with `CANCELLED`, and the next one starts a new worker. */
  readonly cancel: () => void;
}

export function createRemote(): Remote {
  const open = new Map<number, { settle: (outcome: Outcome<never>) => void; onNotice?: (notice: Notice) => void }>();
  let count = 0;
  let worker: Worker | undefined;

  function end(failure: Failure): void {
    worker?.terminate();
    worker = undefined;
    for (const { settle } of open.values()) settle({ failure });
    open.clear();
  }

  function start(): Worker {
    const started = new Worker(new URL("../worker/worker.ts", import.meta.url), { type: "module" });
    started.onerror = ({ message }) =>
      end({ code: "INTERNAL", message: `The solver stopped. ${message ?? "Reload the page."}` });
    started.onmessage = ({ data }: MessageEvent<Reply>) => {
      const call = open.get(data.id);
      if ("notice" in data) return call?.onNotice?.(data.notice);
      open.delete(data.id);
      return call?.settle(data as Outcome<never>);
    };
    return started;
  }

  return {
    call: (name, input, onNotice) =>
      new Promise((settle) => {
        open.set(++count, { settle, onNotice });
        worker ??= start();
        worker.postMessage({ id: count, name, input });
      }),
    cancel: () => end({ code: "CANCELLED", message: "The solve was stopped. Edit the problem to solve it again." }),
  };
}
