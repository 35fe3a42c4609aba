// Prints the rows of the summaries.

import { measureTree } from "../flow.ts";
import type { Harness } from "../harness.ts";
import { figure, Report, verdict } from "../report.ts";
import type { SummarySetup, SummaryTimes } from "./measure.ts";
import { SHAPES } from "./shapes.ts";

const TARGETS: SummaryTimes = { build: 5, tick: 10 };

export async function summaries(harness: Harness, rows: number): Promise<void> {
  const report = new Report({ summary: 24, work: 5, tickpad: 7, perspective: 11, ratio: 5, target: 9 });
  for (const shape of ["rollup", "pivot"] as const) {
    const measure = (engine: SummarySetup["engine"]): Promise<SummaryTimes> =>
      harness.inNewPage((page) => page.evaluate((given) => benchmark.measureSummary(given), { engine, shape, rows }));
    const [ours, theirs] = [await measure("tickpad"), await measure("perspective")];
    for (const work of ["build", "tick"] as const) {
      const ratio = theirs[work] / ours[work];
      report.row(
        SHAPES[shape].title,
        work,
        ...[ours[work], theirs[work], ratio].map(figure),
        `${TARGETS[work]} ${verdict(ratio >= TARGETS[work])}`,
      );
    }
  }
}

export async function agreement(harness: Harness): Promise<void> {
  const counts = await harness.inNewPage((page) => page.evaluate(() => benchmark.checkAgreement()));
  const report = new Report({ "agrees with DuckDB": 36, rows: 6 });
  for (const [name, count] of Object.entries(counts)) report.row(name, String(count));
}

export async function tree(harness: Harness): Promise<void> {
  const { openMillis, longTasks, longestFrameMillis } = await measureTree(harness.browser);
  const report = new Report({ "open all, ms": 12, "tasks over 50 ms": 16, "longest frame, ms": 17 });
  report.row(figure(openMillis), String(longTasks), figure(longestFrameMillis));
}
