// npm run bench -- [pattern] [--json FILE] [--engines tickpad,duckdb] [--seed N] [--only pattern] [--static]

import { readFile, writeFile } from "node:fs/promises";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { measureFlow, measureWall } from "./flow.ts";
import { Harness } from "./harness.ts";
import type { Setup } from "./page.ts";
import { python } from "./python/run-python.ts";
import { figure, Report, verdict } from "./report.ts";
import { stored } from "./stored/run-stored.ts";
import { agreement, summaries, tree } from "./summaries/run-summaries.ts";
import { SUITES } from "./sweep/queries.ts";
import { runSuite } from "./sweep/run-suite.ts";
import { percentile } from "./timing.ts";
import { ENGINES, type EngineName } from "./trial.ts";
import { MAIN_WORKLOADS, WORKLOADS, type Workload } from "./workloads.ts";

const ROWS: number = 1_000_000;
const BATCHES: number = 50;
/** Enough to double the table, so that every column and hash table has to grow. */
const STALL_BATCHES: number = 1_000;

type Medians = Partial<Record<EngineName, number>>;

function setupOf(workload: Workload, rows: number = ROWS, batches: number = BATCHES): Setup {
  return { workload, rows, batches: workload.kind === "ticking" ? batches : 0 };
}

async function compare(
  harness: Harness,
  workloads: Workload[],
  engines: EngineName[],
): Promise<Record<string, Medians>> {
  const columns = Object.fromEntries(engines.map((engine) => [engine, Math.max(engine.length, 6)]));
  const report = new Report({ row: 3, work: 28, ...columns, ratio: 5, target: 9 });
  const all: Record<string, Medians> = {};
  for (const workload of workloads) {
    const medians: Medians = {};
    for (const engine of engines) {
      const times = await harness.times(engine, setupOf(workload));
      if (times !== null) medians[engine] = percentile(times, 0.5);
    }
    all[workload.id] = medians;
    const { tickpad, ...peers } = medians;
    const ratio = Math.min(...Object.values(peers)) / (tickpad ?? Number.NaN);
    const judged = Number.isFinite(ratio)
      ? [figure(ratio), `${workload.target} ${verdict(ratio >= workload.target)}`]
      : [];
    report.row(workload.id, workload.title, ...engines.map((engine) => figure(medians[engine])), ...judged);
  }
  return all;
}

async function tickpadTimes(harness: Harness, setup: Setup): Promise<number[]> {
  return (await harness.times("tickpad", setup)) as number[];
}

async function scale(harness: Harness, workloads: Workload[]): Promise<void> {
  const report = new Report({ row: 3, "1M rows": 7, "10M rows": 8, growth: 6, limit: 9 });
  for (const workload of workloads) {
    const small = percentile(await tickpadTimes(harness, setupOf(workload)), 0.5);
    const large = percentile(await tickpadTimes(harness, setupOf(workload, 10 * ROWS)), 0.5);
    const limit = workload.kind === "ticking" ? 3 : 15;
    report.row(
      workload.id,
      figure(small),
      figure(large),
      figure(large / small),
      `${limit} ${verdict(large <= limit * small)}`,
    );
  }
}

async function stalls(harness: Harness, workloads: Workload[]): Promise<void> {
  const report = new Report({ row: 3, median: 6, p99: 5, longest: 7, "p99 / median": 12, limit: 9 });
  for (const workload of workloads) {
    const times = await tickpadTimes(harness, setupOf(workload, ROWS, STALL_BATCHES));
    const spread = percentile(times, 0.99) / percentile(times, 0.5);
    const figures = [0.5, 0.99, 1].map((share) => figure(percentile(times, share)));
    report.row(workload.id, ...figures, figure(spread), `10 ${verdict(spread <= 10)}`);
  }
}

async function sizes(harness: Harness): Promise<void> {
  const setup = setupOf(MAIN_WORKLOADS[0] as Workload);
  const [trades, filter] = await harness.inNewPage((page) => page.evaluate((given) => benchmark.memory(given), setup));
  const module = gzipSync(await readFile(join(import.meta.dirname, "../../dist/wasm/kernels.wasm"))).length;
  const report = new Report({ size: 28, measured: 8, limit: 10 });
  report.row("The trades, MB", figure(trades / 1e6), `40 ${verdict(trades <= 40e6)}`);
  report.row("S1's filter, bytes a row", figure(filter / ROWS), `1 ${verdict(filter < ROWS)}`);
  report.row("The WASM module gzipped, kB", figure(module / 1e3), `150 ${verdict(module <= 150e3)}`);
}

async function flow(harness: Harness): Promise<void> {
  const { rowsPerSecond, longTasks, longestFrameMillis } = await measureFlow(harness.browser);
  const report = new Report({ "rows a second": 13, "tasks over 50 ms": 16, "longest frame, ms": 17 });
  report.row(figure(rowsPerSecond), String(longTasks), figure(longestFrameMillis));
}

async function dashboard(harness: Harness): Promise<void> {
  const { rowsPerSecond, gaps, longTasks, leastUpdatesPerSecond } = await measureWall(harness.browser);
  const report = new Report({
    "rows a second": 13,
    "updates a second": 16,
    "median gap": 10,
    limit: 9,
    p95: 5,
    longest: 7,
    "tasks over 50 ms": 16,
  });
  const [median = 0, ...tail] = [0.5, 0.95, 1].map((share) => percentile(gaps, share));
  report.row(
    figure(rowsPerSecond),
    figure(leastUpdatesPerSecond),
    figure(median),
    `20 ${verdict(median < 20)}`,
    ...tail.map((gap) => figure(gap)),
    String(longTasks),
  );
}

const SINGLES: Record<string, (harness: Harness, rows: number) => Promise<void>> = {
  sizes,
  flow,
  dashboard,
  summaries,
  tree,
  stored,
  python,
  agreement,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    json: { type: "string" },
    engines: { type: "string", default: ENGINES.join() },
    seed: { type: "string", default: "1" },
    only: { type: "string", default: "" },
    static: { type: "boolean", default: false },
  },
});
const engines = values.engines.split(",") as EngineName[];
const stranger = engines.find((engine) => !ENGINES.includes(engine));
if (stranger !== undefined) throw new Error(`There is no engine "${stranger}". The engines are ${ENGINES.join(", ")}.`);

// The pattern must match a whole name, so that "S." leaves out "scale-S1".
const pattern = new RegExp(`^(?:${positionals.join("|") || ".*"})$`, "i");
const chosen = (prefix: string, workloads: readonly Workload[]): Workload[] =>
  workloads.filter((workload) => pattern.test(prefix + workload.id));
const compared = chosen("", WORKLOADS);
const scaled = chosen("scale-", MAIN_WORKLOADS).filter(({ kind }) => kind !== "file");
const prolonged = chosen("stalls-", MAIN_WORKLOADS).filter(({ kind }) => kind === "ticking");
const suites = SUITES.filter((suite) => pattern.test(suite));
const sweeping = { seed: Number(values.seed), only: new RegExp(values.only, "i"), hasTicks: !values.static };
if (!Number.isInteger(sweeping.seed)) throw new Error(`A seed is a whole number, but this is "${values.seed}".`);
const singles = Object.entries(SINGLES).filter(([name]) => pattern.test(name));
if (compared.length + scaled.length + prolonged.length + suites.length + singles.length === 0) {
  const names = [...Object.keys(SINGLES), ...SUITES].join(", ");
  throw new Error(`No row matches ${pattern}. Rows have names such as S1, T3, G2, scale-S1, stalls-T1, ${names}.`);
}

const harness = await Harness.start();
try {
  console.log(`Chromium ${harness.browser.version()}, ${cpus().length} cores of ${cpus()[0]?.model}. Medians in ms.`);
  const medians: Record<string, unknown> = compared.length > 0 ? await compare(harness, compared, engines) : {};
  for (const suite of suites) medians[suite] = await runSuite(harness, suite, sweeping);
  if (values.json !== undefined) {
    await writeFile(resolve(process.env.INIT_CWD ?? ".", values.json), `${JSON.stringify(medians, null, 2)}\n`);
  }
  if (scaled.length > 0) await scale(harness, scaled);
  if (prolonged.length > 0) await stalls(harness, prolonged);
  for (const [, measure] of singles) await measure(harness, ROWS);
} finally {
  await harness.close();
}
