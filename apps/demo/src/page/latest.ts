/**
 * Runs one task at a time, and of those that wait only the newest. If one still runs `patience` milliseconds after
 * another arrived, `abort` is called to end it.
 */
export function latestOnly(
  patience?: number,
  abort?: () => void,
): (task: (isStale: () => boolean) => Promise<void>) => void {
  let waiting: ((isStale: () => boolean) => Promise<void>) | undefined;
  let isRunning = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function drain(): Promise<void> {
    isRunning = true;
    try {
      while (waiting) {
        const task = waiting;
        waiting = undefined;
        await task(() => waiting !== undefined);
        clearTimeout(timer);
        timer = undefined;
      }
    } finally {
      isRunning = false;
    }
  }

  return (task) => {
    waiting = task;
    if (!isRunning) void drain();
    else if (abort) timer ??= setTimeout(abort, patience);
  };
}
