// Python beside TypeScript, and its functions in formulas beside a bare loop.

import { createRuntime, type Runtime, type Table } from "../../../web/script/index.ts";
import { makeData, type Trades } from "../data.ts";
import { median, timed } from "../timing.ts";
import { serve } from "../worker-calls.ts";
import { MAIN_WORKLOADS, type Workload } from "../workloads.ts";
import { FUNCTIONS, TWINS } from "./cases.ts";

const TYPES: string = '{ Id: "int", Sym: "String", Acct: "int", Price: "double", Size: "int", Ts: "Instant" }';
const TICKS: number = 300;
const ROUNDS: number = 9;
const PYTHON = { language: "python" } as const;

/** By each case's name, the medians in milliseconds of Python's side and of the other. */
export type Pairs = Record<string, readonly [python: number, other: number]>;

interface Input extends Table {
  add(rows: Trades): void;
}

async function withTrades(trades: Trades): Promise<Runtime> {
  const runtime = await createRuntime({ clock: "manual" });
  await runtime.run(`function fill(data) { trades = inputTable(newTable(data, { types: ${TYPES} })); }`);
  runtime.get<(data: Trades) => void>("fill")(trades);
  return runtime;
}

function checkEqual(name: string, ours: unknown, theirs: unknown): void {
  if (String(ours) !== String(theirs)) throw new Error(`${name}: Python gives ${ours}, and the other ${theirs}.`);
}

const commands = {
  /** Each language has a runtime of its own. They take turns, and each goes first in every other tick. */
  async twins(rows: number): Promise<Pairs> {
    const ticking = MAIN_WORKLOADS.find(({ kind }) => kind === "ticking") as Workload;
    const { trades, batches } = makeData(ticking, rows, TICKS);
    const pairs: Pairs = {};
    for (const [name, { python, typescript }] of Object.entries(TWINS)) {
      const sides = [await withTrades(trades), await withTrades(trades)] as const;
      await sides[0].run(`from deephaven import agg, updateby\nresult = ${python}`, PYTHON);
      await sides[1].run(`result = ${typescript}`);
      const times: [number[], number[]] = [[], []];
      for (const [tick, batch] of batches.entries()) {
        for (const side of tick % 2 === 0 ? ([0, 1] as const) : ([1, 0] as const)) {
          sides[side].get<Input>("trades").add(batch);
          times[side].push(await timed(() => sides[side].advance(0)));
        }
      }
      checkEqual(name, sides[0].get("result").tail(10), sides[1].get("result").tail(10));
      pairs[name] = [median(times[0]), median(times[1])];
      await Promise.all(sides.map((side) => side.close()));
    }
    return pairs;
  },

  /** The loop gets lists that are ready, and drops each result. */
  async functions(rows: number): Promise<Pairs> {
    const runtime = await withTrades(makeData(MAIN_WORKLOADS[0] as Workload, rows, 0).trades);
    await runtime.run('trades = trades.snapshot().update("Ref = Sym + Id")');
    const pairs: Pairs = {};
    for (const [name, { definition, columns }] of Object.entries(FUNCTIONS)) {
      const names = columns.map((_, index) => `a${index}`).join(", ");
      await runtime.run(
        `def f${definition}
chunk = next(trades.iter_chunk_dict(${JSON.stringify(columns)}, ${rows}))
lists = [chunk[name].tolist() for name in ${JSON.stringify(columns)}]
def bare():
    for ${names} in ${columns.length === 1 ? "lists[0]" : "zip(*lists)"}:
        f(${names})
def formula():
    return trades.select("Y = f(${columns.join(", ")})").size
last = f(*(each[-1] for each in lists))
check = next(trades.tail(1).select("Y = f(${columns.join(", ")})").iter_tuple()).Y`,
        PYTHON,
      );
      checkEqual(name, runtime.get("check"), runtime.get("last"));
      const times: [number[], number[]] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        times[0].push(await timed(async () => runtime.get<() => void>("formula")()));
        times[1].push(await timed(async () => runtime.get<() => void>("bare")()));
      }
      pairs[name] = [median(times[0]), median(times[1])];
    }
    await runtime.close();
    return pairs;
  },
};

export type Commands = typeof commands;

serve(commands);
