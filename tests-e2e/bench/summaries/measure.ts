// Times a summary in the browser: building it over a table that can tick, and then its ticks, each until the view is read.

import type { View as PerspectiveView } from "@perspective-dev/client";
import type { ViewportContent } from "../../../web/models/grid/grid-data.ts";
import { bufferOf, connect } from "../engines/perspective.ts";
import { median, repeat, timed } from "../timing.ts";
import { VISIBLE_ROWS } from "../trial.ts";
import { callerOf } from "../worker-calls.ts";
import {
  expectedView,
  makeParts,
  type Sales,
  SHAPES,
  type Shape,
  type SummaryTrial,
  VISIBLE_COLUMNS,
  type View,
} from "./shapes.ts";
import type { Commands } from "./tickpad-worker.ts";

export interface SummarySetup {
  readonly engine: keyof typeof TRIALS;
  readonly shape: keyof typeof SHAPES;
  readonly rows: number;
}

export type SummaryTimes = Readonly<Record<"build" | "tick", number>>;

const BATCHES: number = 50;

async function tickpad(shape: Shape, [first]: readonly Sales[]): Promise<SummaryTrial> {
  const call = callerOf<Commands>(new Worker(new URL("./tickpad-worker.ts", import.meta.url), { type: "module" }));
  await call("load", first as Sales);
  const viewOf = ({ cells }: ViewportContent): View =>
    cells.slice(shape.rows.length).map((texts) => texts.map((text) => (text === null ? null : Number(text))));
  return {
    build: async () => viewOf(await call("build", shape)),
    discard: () => call("discard"),
    tick: async (batch) => viewOf(await call("tick", batch)),
  };
}

async function perspective({ rows, columns }: Shape, [first, ...batches]: readonly Sales[]): Promise<SummaryTrial> {
  const table = await (await connect()).table(bufferOf(first as Sales));
  const buffers = new Map(batches.map((batch) => [batch, bufferOf(batch)]));
  let view: PerspectiveView | undefined;
  let updated = (): void => {};
  async function read(): Promise<View> {
    const all = await (view as PerspectiveView).to_columns({ end_row: VISIBLE_ROWS, end_col: VISIBLE_COLUMNS });
    return Object.entries(all).flatMap(([name, cells]) => (name === "__ROW_PATH__" ? [] : [cells as number[]]));
  }
  return {
    async build(): Promise<View> {
      view = await table.view({
        group_by: [...rows],
        split_by: [...columns],
        columns: ["Size"],
        aggregates: { Size: "sum" },
      });
      await view.on_update(() => updated());
      return read();
    },
    discard: async () => view?.delete(),
    async tick(batch: Sales): Promise<View> {
      await new Promise<void>((resolve, reject) => {
        updated = resolve;
        table.update(buffers.get(batch) as ArrayBuffer).catch(reject);
      });
      return read();
    },
  };
}

const TRIALS = { tickpad, perspective };

/** A wrong view throws. */
export async function measureSummary({ engine, shape: name, rows }: SummarySetup): Promise<SummaryTimes> {
  const [shape, parts] = [SHAPES[name], makeParts(rows, BATCHES)];
  const trial = await TRIALS[engine](shape, parts);
  let view: View = [];
  const check = (given: readonly Sales[]): void => {
    const [actual, expected] = [view, expectedView(shape, given)].map((each) => JSON.stringify(each));
    if (actual !== expected) throw new Error(`${engine} is wrong in the ${name}: ${actual} is not ${expected}.`);
  };
  const build = async (): Promise<unknown> => (view = await trial.build());
  await repeat(build, trial.discard, { least: 1, count: 10, millis: 1_000 });
  const builds = await repeat(build, trial.discard, { least: 3, count: 15, millis: 2_000 });
  check(parts.slice(0, 1));
  const ticks: number[] = [];
  for (const batch of parts.slice(1)) ticks.push(await timed(async () => (view = await trial.tick(batch))));
  check(parts);
  return { build: median(builds), tick: median(ticks) };
}
