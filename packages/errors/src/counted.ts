/** A count with its noun, for messages: "1 condition", "2 conditions". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
