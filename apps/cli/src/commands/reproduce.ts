import { BarycolError } from "@barycol/errors";
import { formatTable, type Table, type TableFormat } from "@barycol/io";
import { type Registry, type ReproduceOptions, type Reproduction, reproduce } from "@barycol/registry";
import { loadRegistry } from "../input/load-registry";
import { print, printJson, tell } from "../output/print";
import { showProgress } from "../output/progress";

interface Options {
  readonly format?: TableFormat;
  readonly plugin?: readonly string[];
  readonly json?: boolean;
}

const VERDICTS = { agrees: "agrees", miss: "MISS", "no-target": "no target" };

function selection({ families, examples, family }: Registry, name: string | undefined): ReproduceOptions {
  if (name === undefined || families.some((candidate) => candidate.name === name)) return { family: name };
  const isMeant = (example: string): boolean => example === name || example.startsWith(`${name}/`);
  if (examples.some((example) => isMeant(example.name))) return { filter: ({ example }) => isMeant(example) };
  return { family: family(name).name };
}

function remark({ failure, exemption, verdict, kind }: Reproduction): string {
  return exemption ?? failure ?? (verdict === "no-target" ? kind : "");
}

/** Remarks are long and repeat, so the table refers to them by number if it is given their list. */
function tableOf(rows: readonly Reproduction[], remarks?: readonly string[]): Table {
  const named = (...names: string[]): Table["columns"] => names.map((name) => ({ name }));
  const figures = ["published", "independent", "ours"].map((name) => ({ name, style: "scientific" as const }));
  return {
    columns: [...named("example", "table", "settings", "metric"), ...figures, ...named("verdict", "note")],
    rows: rows.map((row) => {
      const note = remarks && remark(row) ? `(${remarks.indexOf(remark(row)) + 1})` : remark(row);
      const { example, table, settings, metric, published, independent, ours } = row;
      return [example, table, settings, metric, published, independent, ours, VERDICTS[row.verdict], note];
    }),
  };
}

function printExample(rows: readonly Reproduction[]): void {
  const remarks = [...new Set(rows.map(remark))].filter(Boolean);
  const table = tableOf(rows, remarks);
  const kept = <Item>(items: readonly Item[]): Item[] => items.slice(1, remarks.length > 0 ? undefined : -1);
  const text = formatTable({ columns: kept(table.columns), rows: table.rows.map(kept) });
  print(`${rows[0].example}\n${text}${remarks.map((note, k) => `(${k + 1}) ${note}\n`).join("")}\n`);
}

export async function reproduceCommand(name: string | undefined, options: Options): Promise<void> {
  const { format = "text", json } = options;
  const registry = await loadRegistry(options.plugin);
  const rows: Reproduction[] = [];
  let printed = 0;
  const printPending = (): void => {
    const pending = json || format !== "text" ? [] : rows.slice(printed);
    for (const example of new Set(pending.map((row) => row.example))) {
      printExample(pending.filter((row) => row.example === example));
    }
    printed = rows.length;
  };
  for (const row of reproduce(registry, selection(registry, name))) {
    if (row.family !== rows.at(-1)?.family) printPending();
    rows.push(row);
    showProgress({ stage: `${row.example}, row ${rows.length}` });
  }
  printPending();
  if (rows.length === 0) {
    throw new BarycolError("INVALID_ARGUMENT", `${name} has no published figures. See "barycol list examples".`);
  }
  const [agrees, misses, noTarget] = Object.keys(VERDICTS).map(
    (kind) => rows.filter((row) => row.verdict === kind).length,
  );
  const total = `${agrees} agree, ${misses} miss, ${noTarget} are no target.`;
  if (json) printJson({ status: misses > 0 ? "miss" : "agrees", agrees, misses, noTarget, rows });
  else if (format === "text") print(`${total}\n`);
  else {
    print(formatTable(tableOf(rows), format));
    tell(total);
  }
  process.exitCode = misses > 0 ? 3 : 0;
}
