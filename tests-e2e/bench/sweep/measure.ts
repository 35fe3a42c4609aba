// Measures one query in the page. Both engines are in workers, which last for all the queries.

import { connect } from "../engines/duckdb.ts";
import { median, type Phase, repeat, timed } from "../timing.ts";
import { type Call, callerOf } from "../worker-calls.ts";
import { CHANGE_KINDS, type ChangeKind } from "./changes.ts";
import { areAlike } from "./digest.ts";
import { FULL_ROWS, type Query } from "./draft.ts";
import { DuckDbSide } from "./duckdb-side.ts";
import { queriesOf, type Suite } from "./queries.ts";
import { batchesOf, type commands } from "./tickpad-side.ts";

export interface Tick {
  readonly millis: number;
  /** The rows that one batch changes in the result. */
  readonly changedRows: number;
}

export type Ticks = Readonly<Record<ChangeKind, Tick>>;

export interface Outcome {
  readonly tickpad: number;
  readonly duckdb: number;
  /** On the whole table, and on a tenth of it. */
  readonly ticks?: readonly [full: Ticks, tenth: Ticks];
}

export interface Choice {
  readonly suite: Suite;
  readonly seed: number;
  readonly index: number;
  readonly hasTicks: boolean;
}

const WARM_UP: Phase = { least: 1, count: 30, millis: 150 };
const MEASURED: Phase = { least: 2, count: 15, millis: 300 };
/** Once the batches of one kind have taken so long, the rest are applied in one cycle. */
const TICKING_MILLIS: number = 300;

const tickpad: Call<typeof commands> = callerOf(
  new Worker(new URL("./tickpad-worker.ts", import.meta.url), { type: "module" }),
);
const duckdb: DuckDbSide = new DuckDbSide((await connect()).connection);

async function time(run: () => Promise<unknown>, discard: () => Promise<unknown>): Promise<number> {
  await repeat(run, discard, WARM_UP);
  return median(await repeat(run, discard, MEASURED));
}

async function check(query: Query, when: string): Promise<void> {
  const { digest, isFloating } = await tickpad("result", [...(await duckdb.columns()).keys()]);
  const expected = await duckdb.digest(query, isFloating);
  if (areAlike(digest, expected)) return;
  throw new Error(`The results differ ${when}: Tickpad ${JSON.stringify(digest)}, DuckDB ${JSON.stringify(expected)}.`);
}

async function tick(query: Query): Promise<Ticks> {
  await tickpad("load", query, true);
  await tickpad("follow");
  const ticks: Partial<Record<ChangeKind, Tick>> = {};
  for (const kind of CHANGE_KINDS) {
    const [counted, ...batches] = batchesOf(query, kind);
    const changedRows = await tickpad("countedTick", kind, counted);
    const [times, end] = [[] as number[], performance.now() + TICKING_MILLIS];
    for (const batch of batches) {
      if (performance.now() < end) times.push(await timed(() => tickpad("tick", kind, batch)));
      else await tickpad(batch === batches.at(-1) ? "tick" : "change", kind, batch);
    }
    ticks[kind] = { millis: median(times), changedRows };
  }
  return ticks as Ticks;
}

export async function measureQuery({ suite, seed, index, hasTicks }: Choice): Promise<Outcome> {
  const [query, tenth] = [FULL_ROWS, FULL_ROWS / 10].map((rows) => queriesOf(suite, seed, rows)[index]) as [
    Query,
    Query,
  ];
  await Promise.all([tickpad("load", query, false), duckdb.load(query, false)]);
  const outcome = {
    tickpad: await time(
      () => tickpad("query"),
      () => tickpad("discard"),
    ),
    duckdb: await time(
      () => duckdb.query(query),
      () => duckdb.discard(),
    ),
  };
  await check(query, "at rest");
  if (!hasTicks || query.isStatic) return outcome;

  const small = await tick(tenth);
  await duckdb.load(tenth, true);
  await duckdb.query(tenth);
  await check(tenth, "after the ticks");
  return { ...outcome, ticks: [await tick(query), small] };
}
