import type { ConvergenceRow } from "@barycol/registry";
import type { Cell, Column, Table } from "./table";

/** The error-and-order table of a convergence study, without the columns that it has no use for. */
export function convergenceTable(rows: readonly ConvergenceRow[]): Table {
  const all: [Column, (row: ConvergenceRow) => Cell][] = [
    [{ name: "method" }, ({ method }) => method || null],
    [{ name: rows[0]?.over ?? "points" }, ({ count }) => count],
    [{ name: "error", style: "scientific" }, ({ error }) => error],
    [{ name: "order", style: "decimal" }, ({ order }) => order],
    [{ name: "ms", style: "decimal" }, ({ seconds }) => (seconds === null ? null : Math.round(seconds * 1e6) / 1e3)],
    [{ name: "note" }, ({ note }) => note ?? null],
  ];
  const used = all.filter(([{ name }, cell]) => name === "error" || rows.some((row) => cell(row) !== null));
  return { columns: used.map(([column]) => column), rows: rows.map((row) => used.map(([, cell]) => cell(row))) };
}
