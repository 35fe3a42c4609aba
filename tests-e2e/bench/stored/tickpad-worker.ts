// Stored tables in IndexedDB, beside what a script would do without them.

import { openDB } from "idb";
import { createRuntime, type RecordedTable, type Runtime, type Table } from "../../../web/script/index.ts";
import { makeData, type Trades } from "../data.ts";
import { median, timed } from "../timing.ts";
import { serve } from "../worker-calls.ts";
import { MAIN_WORKLOADS, type Workload } from "../workloads.ts";

const TYPES: string = '{ Id: "int", Sym: "String", Acct: "int", Price: "double", Size: "int", Ts: "Instant" }';
const OPENINGS: number = 11;
const TICKS: number = 300;
/** At ten cycles a second. */
const ROWS_A_TICK: number = 10_000;

const OPENERS = {
  arrow: "await readArrow(await fetchFile())",
  arrowKeyed: 'inputTable(await readArrow(await fetchFile()), { keyCols: "Id" })',
  plain: `await storedTable("plain", ${TYPES})`,
  keyed: `await storedTable("keyed", ${TYPES}, { keyCols: "Id" })`,
} as const;

export interface TickTimes {
  /** Means, in milliseconds. */
  readonly cycle: number;
  readonly withSave: number;
}

function start(): Promise<Runtime> {
  return createRuntime({ clock: "manual", store: "bench" });
}

function tradesOf(rows: number): Trades {
  return makeData(MAIN_WORKLOADS[0] as Workload, rows, 0).trades;
}

async function storedBytes(name: string): Promise<number> {
  return (await (await openDB("tickpad.store:bench")).get("tables", name)).size;
}

/** The time that this thread spends between now and the promise's end, less that in which it waits. */
async function busyUntil(work: Promise<unknown>): Promise<number> {
  const { port1, port2 } = new MessageChannel();
  let [isOver, busy] = [false, 0];
  void work.finally(() => {
    isOver = true;
  });
  while (!isOver) {
    const turn = await timed(
      () =>
        new Promise((resolve) => {
          port1.onmessage = resolve;
          port2.postMessage(null);
        }),
    );
    if (turn > IDLE_TURN_MILLIS) busy += turn;
  }
  port1.close();
  return busy;
}

/** A turn of the event loop in which nothing else runs is shorter. */
const IDLE_TURN_MILLIS: number = 0.04;

const commands = {
  async openings(rows: number): Promise<Record<keyof typeof OPENERS, number>> {
    const files = await openDB("files", 1, { upgrade: (database) => void database.createObjectStore("files") });
    const trades = tradesOf(rows);
    const maker = await start();
    await maker.run(`async function fill(data) {
      const trades = newTable(data, { types: ${TYPES} });
      for (const table of [${OPENERS.plain}, ${OPENERS.keyed}]) { table.add(trades); await table.saved(); }
      return trades.toArrow();
    }`);
    await files.put(
      "files",
      new Blob([await maker.get<(data: Trades) => Promise<BlobPart>>("fill")(trades)]),
      "trades",
    );
    await maker.close();
    const expected = (trades.Size as Int32Array).reduce((total, size) => total + size, 0);
    const times = new Map<string, number[]>();
    for (let round = 0; round < OPENINGS; round++) {
      for (const [name, call] of Object.entries(OPENERS)) {
        const runtime = await start();
        await runtime.run(`const open = async (fetchFile) => ${call};`);
        let table: Table | undefined;
        const open = runtime.get<(fetchFile: () => Promise<Blob>) => Promise<Table>>("open");
        times.set(name, [
          ...(times.get(name) ?? []),
          await timed(async () => (table = await open(() => files.get("files", "trades")))),
        ]);
        if (table?.view("Size").sumBy().toRows()[0]?.Size !== expected) throw new Error(`${name} has the wrong rows.`);
        await runtime.close();
      }
    }
    return Object.fromEntries(Array.from(times, ([name, each]) => [name, median(each)])) as never;
  },

  /** T1's query over a feed whose last million rows are kept, in memory or also in storage. */
  async ticks(rows: number): Promise<Record<"ring" | "recorded", TickTimes> & { readonly megabytes: number[][] }> {
    const batch = tradesOf(ROWS_A_TICK);
    const keepers = {
      ring: `ringTable(feed, ${rows})`,
      recorded: `await recordTable("history", feed, { maxRows: ${rows} })`,
    };
    const sides = await Promise.all(
      Object.values(keepers).map(async (keeper) => {
        const runtime = await start();
        await runtime.run(`const { table: feed, publisher: source } = tablePublisher("trades", ${TYPES});
          const history = ${keeper};
          const totals = feed.where("Price > 50").view("Sym", "Value = Price * Size").sumBy("Sym");`);
        return { runtime, cycle: 0, withSave: 0 };
      }),
    );
    const megabytes: number[][] = [];
    for (let tick = 1; tick <= TICKS; tick++) {
      for (const side of sides) {
        const { runtime } = side;
        const cycle = await timed(async () => {
          runtime.get<{ add(rows: Trades): void }>("source").add(batch);
          await runtime.advance(0);
        });
        const rest = await busyUntil(runtime.get<Partial<RecordedTable>>("history").saved?.() ?? Promise.resolve());
        side.cycle += cycle / TICKS;
        side.withSave += (cycle + rest) / TICKS;
      }
      if (tick % (TICKS / 2) === 0)
        megabytes.push(
          [await storedBytes("history"), sides[1]?.runtime.stats().usedBytes ?? 0].map((bytes) => bytes / 1e6),
        );
    }
    const [ring, recorded] = sides.map(({ cycle, withSave }) => ({ cycle, withSave })) as [TickTimes, TickTimes];
    return { ring, recorded, megabytes };
  },
};

export type Commands = typeof commands;

serve(commands);
