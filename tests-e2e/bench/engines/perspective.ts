// Perspective: fed with Arrow, and read after `on_update`, since a read straight after an update can be stale.

import perspective, { type Client, type Table, type View, type ViewConfigUpdate } from "@perspective-dev/client";
import clientUrl from "@perspective-dev/client/dist/wasm/perspective-js.wasm?url";
import serverUrl from "@perspective-dev/server/dist/wasm/perspective-server.wasm?url";
import { type Cell, type Result, resultColumns } from "../checksum.ts";
import { type Data, type Frame, queryInput, type Trades } from "../data.ts";
import { csvOf, jsonOf, resultOfJson } from "../files.ts";
import { type Trial, VISIBLE_ROWS } from "../trial.ts";
import { keysOf, type TableQuery, type Workload } from "../workloads.ts";
import { arrowOf, timedArrowOf } from "./arrow.ts";

const FILTER: ViewConfigUpdate["filter"] = [
  ["Price", ">", 50],
  ["Size", "<", 500],
];
const PRODUCT: ViewConfigUpdate["expressions"] = { Value: '"Price" * "Size"' };

function grouped(keys: readonly string[], aggregates: Record<string, string>): ViewConfigUpdate {
  return { group_by: [...keys], group_rollup_mode: "flat", columns: Object.keys(aggregates), aggregates };
}

function configOf(workload: Workload): ViewConfigUpdate | null {
  const keys = keysOf(workload);
  const columns = resultColumns(workload);
  if (workload.kind === "file") return workload.query.endsWith("Parquet") ? null : { columns };
  const configs: Record<TableQuery, ViewConfigUpdate | null> = {
    filter: { columns, filter: FILTER },
    product: { columns, expressions: PRODUCT },
    sumAndMean: grouped(keys, { Size: "sum", Price: "avg" }),
    sum: grouped(keys, { Size: "sum" }),
    sort: { columns, sort: [["Price", "asc"]] },
    lookup: { columns },
    asOf: null,
    last:
      workload.kind === "ticking"
        ? { columns }
        : grouped(keys, Object.fromEntries(columns.slice(1).map((name) => [name, "last by index"]))),
    rolling: {
      columns,
      windows: {
        Mean: { column: "Price", aggregate: "avg", partition_by: ["Sym"], order_by: ["Id", "asc"], rows: 19 },
      },
    },
    filteredSum: { ...grouped(keys, { Value: "sum" }), filter: FILTER, expressions: PRODUCT },
    sectorSum: grouped(["Sector"], { Size: "sum" }),
    editedSum: grouped(keys, { Size: "sum" }),
  };
  return configs[workload.query];
}

export function bufferOf(frame: Frame): ArrayBuffer {
  return arrowOf(frame).slice().buffer;
}

async function resultOf(workload: Workload, view: View): Promise<Result> {
  const columns = (await view.to_columns()) as Record<string, Cell[]>;
  const paths = columns.__ROW_PATH__ as unknown as Cell[][];
  return resultColumns(workload).map((name, index) => columns[name] ?? paths.map((path) => path[index]));
}

async function prepareTicks(client: Client, workload: Workload, data: Data, config: ViewConfigUpdate): Promise<Trial> {
  const index = { last: "Sym", editedSum: "Id" }[workload.query as string];
  const trades = await client.table(bufferOf(data.trades), index === undefined ? {} : { index });
  const isJoined = workload.query === "sectorSum";
  const source = isJoined ? await client.join(trades, await client.table(bufferOf(data.sectors)), "Sym") : trades;
  const view = await source.view(config);
  // Arrow is the form that Perspective takes, so making it is not timed.
  const buffers = new Map(data.batches.map((batch) => [batch, bufferOf(batch)]));
  let updated = (): void => {};
  await view.on_update(() => updated());
  return {
    async run(batch: Trades): Promise<unknown> {
      await new Promise<void>((resolve, reject) => {
        updated = resolve;
        trades.update(buffers.get(batch) as ArrayBuffer).catch(reject);
      });
      return view.to_columns({ end_row: VISIBLE_ROWS });
    },
    result: () => resultOf(workload, view),
  };
}

export function connect(): Promise<Client> {
  perspective.init_server(fetch(serverUrl));
  perspective.init_client(fetch(clientUrl));
  return perspective.worker();
}

export async function prepare(workload: Workload, data: Data): Promise<Trial | null> {
  const config = configOf(workload);
  if (config === null) return null;
  const client = await connect();
  if (workload.kind === "ticking") return prepareTicks(client, workload, data, config);

  let made: Table | undefined;
  let view: View | undefined;
  const discard = async (): Promise<void> => {
    await view?.delete();
    await made?.delete();
    view = undefined;
    made = undefined;
  };
  const result = async (): Promise<Result> => resultOf(workload, view ?? (await (made as Table).view(config)));
  if (workload.query === "writeJson") {
    const whole = await (await client.table(timedArrowOf(data.trades).slice().buffer)).view();
    let text: string;
    return { run: async () => (text = await whole.to_json_string()), result: async () => resultOfJson(text) };
  }
  if (workload.kind === "file") {
    const format = workload.query === "readCsv" ? "csv" : "json";
    const text = format === "csv" ? csvOf(data.trades) : jsonOf(data.trades);
    return { run: async () => (made = await client.table(text, { format })), discard, result };
  }
  const trades = await client.table(bufferOf(queryInput(data.trades, workload.variant)));
  if (workload.query !== "lookup") return { run: async () => (view = await trades.view(config)), discard, result };
  const sectors = await client.table(bufferOf(data.sectors));
  return { run: async () => (made = await client.join(trades, sectors, "Sym")), discard, result };
}
