// Drives the built library through its public API, with ordinary nullable columns.

import { createRuntime, type Runtime } from "tickpad";
import { type Result, resultColumns } from "../checksum.ts";
import type { Data, Trades } from "../data.ts";
import { VISIBLE_ROWS } from "../trial.ts";
import { serve } from "../worker-calls.ts";
import { keysOf, type Variant, type Workload } from "../workloads.ts";

const QUERIES: Record<Workload["query"], string> = {
  filter: "trades.where(condition)",
  product: `trades.update("Value = Price * Size")`,
  sumAndMean: `trades.aggBy([AggSum("Size"), AggAvg("Price")], keys)`,
  sum: `trades.aggBy(AggSum("Size"), keys)`,
  sort: `trades.sort("Price")`,
  lookup: `trades.naturalJoin(sectors, "Sym")`,
  asOf: `trades.aj(quotes, "Sym, Ts", "Bid")`,
  last: `trades.lastBy("Sym")`,
  rolling: `trades.updateBy(RollingAvg(20, "Mean = Price"), "Sym")`,
  readCsv: "await readCsv(file)",
  readJson: "await readJson(file)",
  writeJson: "await trades.toJson()",
  readParquet: "await readParquet(file)",
  writeParquet: "await trades.toParquet()",
  filteredSum: `trades.where(condition).view("Sym", "Value = Price * Size").sumBy("Sym")`,
  sectorSum: `trades.naturalJoin(sectors, "Sym").aggBy(AggSum("Size"), "Sector")`,
  editedSum: `trades.aggBy(AggSum("Size"), "Sym")`,
};

/** A static sort waits until it is read, and a row from its middle needs all of it. A filter waits to be counted. */
const MIDDLE_ROW: string = "held.table.slice(held.table.size >> 1, (held.table.size >> 1) + 1);";

const INPUTS: Partial<Record<Variant, string>> = { filtered: `.where("Price > 50")`, sorted: `.sort("Price")` };

function loadingScript({ kind, query, variant }: Workload): string {
  const trades = `newTable(data.trades, { types: { Size: "int", Ts: "Instant" } })`;
  const options = query === "editedSum" ? `{ keyCols: "Id" }` : "{}";
  return `function load(data) {
    trades = ${kind === "ticking" ? `inputTable(${trades}, ${options})` : trades}${(variant && INPUTS[variant]) ?? ""};
    sectors = newTable(data.sectors);
    quotes = newTable(data.quotes, { types: { Sym: "String", Ts: "Instant" } });
  }`;
}

function queryScript(workload: Workload): string {
  // In Tickpad null is the least value, where in SQL it fails every comparison.
  const condition = `Price > 50 && Size < 500${workload.variant === "nulls" ? " && !isNull(Size)" : ""}`;
  // Perspective shows groups and an indexed table in the order of their keys, so Tickpad is asked for the same rows.
  const inKeyOrder = workload.query === "sort" ? "" : `.sort("${resultColumns(workload)[0]}")`;
  return `
    const keys = ${JSON.stringify(keysOf(workload))};
    const condition = "${condition}";
    const held = {};
    async function query() {
      held.scope = new LivenessScope();
      using _ = held.scope.open();
      held.table = ${QUERIES[workload.query]};
      ${workload.query === "sort" && workload.kind === "static" ? MIDDLE_ROW : "held.table.size;"}
    }
    function discard() {
      held.table = undefined;
      held.scope?.release();
    }
    function follow() {
      held.visible = held.table${inKeyOrder}.head(${VISIBLE_ROWS}).view(${JSON.stringify(resultColumns(workload))});
    }
    const add = (batch) => trades.add(batch);
    const readVisible = () => held.visible.toColumns();
    const written = () => held.table;
    const readAll = () => Object.values(held.table.view(${JSON.stringify(resultColumns(workload))}).toColumns());
  `;
}

let runtime: Runtime;

function call<Value>(name: string, ...args: unknown[]): Value {
  return runtime.get<(...args: unknown[]) => Value>(name)(...args);
}

async function start(workload: Workload, script: string, input: unknown): Promise<void> {
  runtime = await createRuntime({ clock: "manual" });
  await runtime.run(script + queryScript(workload));
  call("load", input);
  await runtime.advance(0);
}

const commands = {
  load: (workload: Workload, data: Data): Promise<void> => start(workload, loadingScript(workload), data),
  loadFile: (workload: Workload, bytes: Uint8Array): Promise<void> =>
    start(workload, "function load(bytes) { file = bytes; }", bytes),
  query: (): Promise<void> => call("query"),
  discard: (): void => call("discard"),
  async follow(): Promise<void> {
    await call("query");
    call("follow");
  },
  async tick(batch: Trades): Promise<unknown> {
    call("add", batch);
    await runtime.advance(0);
    return call("readVisible");
  },
  result: (): Result => call("readAll"),
  written: (): string | Uint8Array => call("written"),
  usedBytes: (): number => runtime.stats().usedBytes,
};

export type Commands = typeof commands;

serve(commands);
