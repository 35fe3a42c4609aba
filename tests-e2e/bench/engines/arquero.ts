// Arquero, on the page's own thread. It ticks by writing into spare room and querying again.

import { type ColumnTable, fromCSV, fromJSON, op, rolling, table, toJSON } from "arquero";
import { type Cell, type Result, resultColumns } from "../checksum.ts";
import { BATCH_ROWS, type Data, queryInput, type Trades, type Values } from "../data.ts";
import { csvOf, datesOf, jsonOf, resultOfJson } from "../files.ts";
import { type Trial, VISIBLE_ROWS } from "../trial.ts";
import { type FileWorkload, keysOf, type TableQuery, type Workload } from "../workloads.ts";

type Query = (trades: ColumnTable) => ColumnTable;

/** A filter or an order is lazy until its indices are asked for. */
function indexed(result: ColumnTable): ColumnTable {
  result.indices();
  return result;
}

function readerOf({ query }: FileWorkload, { trades }: Data): Query | null {
  if (query !== "readCsv" && query !== "readJson") return null;
  const text = query === "readCsv" ? csvOf(trades) : jsonOf(trades);
  return query === "readCsv" ? () => fromCSV(text) : () => fromJSON(text);
}

function writingJson({ trades }: Data): Trial {
  const source = table({ ...trades, Ts: datesOf(trades) });
  let text: string;
  return { run: async () => (text = toJSON(source, { type: "rows" })), result: async () => resultOfJson(text) };
}

function queryOf(workload: Workload, data: Data): Query | null {
  if (workload.kind === "file") return readerOf(workload, data);
  const keys = [...keysOf(workload)];
  const sectors = table(data.sectors);
  const filter = `d.Price > 50 && d.Size < 500${workload.variant === "nulls" ? " && d.Size !== null" : ""}`;
  const sum: Query = (trades) => trades.groupby(keys).rollup({ Size: op.sum("Size") });
  const queries: Record<TableQuery, Query | null> = {
    filter: (trades) => indexed(trades.filter(filter)),
    product: (trades) => trades.derive({ Value: "d.Price * d.Size" }),
    sumAndMean: (trades) => trades.groupby(keys).rollup({ Size: op.sum("Size"), Price: op.mean("Price") }),
    sum,
    sort: (trades) => indexed(trades.orderby("Price")),
    lookup: (trades) => trades.lookup(sectors, "Sym", "Sector"),
    asOf: null,
    last(trades: ColumnTable): ColumnTable {
      const { Id } = trades
        .groupby(keys)
        .rollup({ Id: op.max("Id") })
        .data() as Record<string, number[]>;
      return trades.reify(Id);
    },
    rolling: (trades) => trades.groupby(keys).derive({ Mean: rolling("op.mean(d.Price)", [-19, 0]) }),
    filteredSum: (trades) => trades.filter(filter).groupby(keys).rollup({ Value: "op.sum(d.Price * d.Size)" }),
    sectorSum: (trades) =>
      sum(trades)
        .lookup(sectors, "Sym", "Sector")
        .groupby("Sector")
        .rollup({ Size: op.sum("Size") }),
    editedSum: sum,
  };
  return queries[workload.query];
}

/** The trades, with room for the batches that will be appended. */
class GrowingTrades {
  private readonly columns: Record<string, Values> = {};
  private size: number;

  constructor({ trades, batches }: Data) {
    this.size = trades.Id.length;
    for (const [name, values] of Object.entries(trades)) {
      if (Array.isArray(values)) {
        this.columns[name] = values.slice();
      } else {
        const roomy = new (values.constructor as Int32ArrayConstructor)(this.size + batches.length * BATCH_ROWS);
        roomy.set(values as Int32Array);
        this.columns[name] = roomy;
      }
    }
  }

  write(batch: Trades): ColumnTable {
    for (const [name, column] of Object.entries(this.columns)) {
      const values = batch[name] as Values;
      batch.Id.forEach((id, row) => {
        (column as Cell[])[id] = values[row];
      });
    }
    this.size = Math.max(this.size, (batch.Id.at(-1) as number) + 1);
    const used = (values: Values): Values => (Array.isArray(values) ? values : values.subarray(0, this.size));
    return table(Object.fromEntries(Object.entries(this.columns).map(([name, values]) => [name, used(values)])));
  }
}

export async function prepare(workload: Workload, data: Data): Promise<Trial | null> {
  if (workload.query === "writeJson") return writingJson(data);
  const query = queryOf(workload, data);
  if (query === null) return null;
  let latest: ColumnTable;
  const result = async (): Promise<Result> => resultColumns(workload).map((name) => latest.array(name) as Cell[]);
  if (workload.kind !== "ticking") {
    const trades = table(queryInput(data.trades, workload.variant));
    return { run: async () => (latest = query(trades)), result };
  }
  const trades = new GrowingTrades(data);
  return {
    async run(batch: Trades): Promise<unknown> {
      latest = query(trades.write(batch));
      return latest.objects({ limit: VISIBLE_ROWS });
    },
    result,
  };
}
