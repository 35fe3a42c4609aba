// Runs the queries of a suite, and prints each and what they come to.

import type { Harness } from "../harness.ts";
import { figure, Report, verdict } from "../report.ts";
import { CHANGE_KINDS } from "./changes.ts";
import { FULL_ROWS, type Query } from "./draft.ts";
import type { Outcome, Ticks } from "./measure.ts";
import { queriesOf, type Suite } from "./queries.ts";

export interface SuiteOptions {
  readonly seed: number;
  /** Of the names of the queries to run. */
  readonly only: RegExp;
  readonly hasTicks: boolean;
}

export type Measured = Outcome & Pick<Query, "name" | "about" | "readsVectors"> & { readonly script: string };

const WORST: number = 10;
const MOST_GROWTH: number = 3;

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

const ratioOf = ({ tickpad, duckdb }: Outcome): number => duckdb / tickpad;

/** The most that a kind of tick grows for ten times the rows, over what its output grows. */
function growthOf([full, tenth]: readonly [Ticks, Ticks]): number {
  const growths = CHANGE_KINDS.map((kind) => {
    const output = Math.max(full[kind].changedRows / Math.max(tenth[kind].changedRows, 1_000), 1);
    return full[kind].millis / tenth[kind].millis / output;
  });
  return Math.max(...growths);
}

function summariseQueries(all: readonly Measured[]): void {
  const report = new Report({ family: 10, queries: 7, "geometric mean": 14, lowest: 6, "below 1": 7 });
  for (const family of [...new Set(all.map(({ name }) => name.split(":")[0] as string)), "all"]) {
    const ratios = all.filter(({ name }) => family === "all" || name.startsWith(family)).map(ratioOf);
    const behind = ratios.filter((ratio) => ratio < 1).length;
    report.row(
      family,
      String(ratios.length),
      figure(geometricMean(ratios)),
      figure(Math.min(...ratios)),
      String(behind),
    );
  }
  console.log(`\nThe ${WORST} worst:`);
  for (const each of all.toSorted((a, b) => ratioOf(a) - ratioOf(b)).slice(0, WORST)) {
    console.log(`${figure(ratioOf(each))}  ${each.name}\n      ${each.script}\n      ${each.about}`);
  }
  const ratios = all.map(ratioOf);
  console.log(
    `\nA mean of 2: ${verdict(geometricMean(ratios) >= 2)}. None below 1: ${verdict(Math.min(...ratios) >= 1)}.`,
  );
}

function summariseTicks(all: readonly Measured[]): void {
  const ticked = all.flatMap(({ ticks, ...rest }) => (ticks === undefined ? [] : [{ ...rest, ticks }]));
  if (ticked.length === 0) return;
  const report = new Report({ ticks: 8, "geometric mean": 14, "below 10": 8, "below 1": 7, target: 9 });
  for (const kind of CHANGE_KINDS) {
    const ratios = ticked.map(({ duckdb, ticks: [full] }) => duckdb / full[kind].millis);
    const below = [10, 1].map((limit) => String(ratios.filter((ratio) => ratio < limit).length));
    report.row(kind, figure(geometricMean(ratios)), ...below, `10 ${verdict(geometricMean(ratios) >= 10)}`);
  }
  const growing = ticked.filter(({ ticks }) => growthOf(ticks) > MOST_GROWTH);
  console.log(`\nOf ${ticked.length}, ${growing.length} grow more than ${MOST_GROWTH} times for ten times the rows:`);
  for (const { name, ticks, readsVectors } of growing) {
    console.log(`${figure(growthOf(ticks))}  ${name}${readsVectors ? ", whose vectors grow" : ""}`);
  }
}

export async function runSuite(
  harness: Harness,
  suite: Suite,
  { seed, only, hasTicks }: SuiteOptions,
): Promise<Measured[]> {
  const ticking: Record<string, number> = hasTicks ? { appends: 7, edits: 7, removals: 8, growth: 6 } : {};
  const report = new Report({ [`${suite}, seed ${seed}`]: 42, tickpad: 7, duckdb: 7, ratio: 5, ...ticking });
  const all: Measured[] = [];
  await harness.inNewPage(async (page) => {
    for (const [index, { name, about, chain, script, sql, readsVectors }] of queriesOf(
      suite,
      seed,
      FULL_ROWS,
    ).entries()) {
      if (!only.test(name)) continue;
      const described = { name, about, readsVectors, script: `t = ${chain[0]}; ${script}` };
      try {
        const outcome = await page.evaluate((choice) => benchmark.measureQuery(choice), {
          suite,
          seed,
          index,
          hasTicks,
        });
        const { tickpad, duckdb, ticks } = outcome;
        const ofTicks = ticks ? [...CHANGE_KINDS.map((kind) => ticks[0][kind].millis), growthOf(ticks)] : [];
        report.row(name, ...[tickpad, duckdb, ratioOf(outcome), ...ofTicks].map(figure));
        all.push({ ...described, ...outcome });
      } catch (error) {
        process.exitCode = 1;
        console.error(
          `${name} FAILED\n  ${described.script}\n  ${sql}\n  ${about}\n  ${(error as Error).message.split("\n")[0]}`,
        );
      }
    }
  });
  summariseQueries(all);
  summariseTicks(all);
  return all;
}
