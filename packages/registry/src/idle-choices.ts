import { BarycolError } from "@barycol/errors";
import type { Method } from "@barycol/problem";

/** Keys of `method` that a solver does not read, each with the names that describe what it does anyway. */
export type IdleChoices = Readonly<Partial<Record<keyof Method, readonly string[]>>>;

/** Refuses a pinned choice that would go unheeded. `subject` names what is being solved, as in "a steady problem". */
export function refuseIdleChoices(method: Method, idle: IdleChoices, subject: string): void {
  for (const [key, harmless] of Object.entries(idle)) {
    const choice = method[key as keyof Method];
    if (choice === undefined || harmless.includes(String(choice))) continue;
    throw new BarycolError("UNSUPPORTED", `"${key}: ${choice}" has no effect on ${subject}. Leave it out.`, {
      place: { path: ["method", key] },
    });
  }
}
