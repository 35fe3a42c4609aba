// Prints the rows of stored tables.

import type { Harness } from "../harness.ts";
import { figure, Report, verdict } from "../report.ts";

const MOST_RATIO: number = 1.5;

export async function stored(harness: Harness, rows: number): Promise<void> {
  const opened = await harness.inProfile((page) =>
    page.evaluate(async (count) => (await benchmark.storedWorker())("openings", count), rows),
  );
  const ticked = await harness.inProfile((page) =>
    page.evaluate(async (count) => (await benchmark.storedWorker())("ticks", count), rows),
  );
  const report = new Report({ work: 44, stored: 7, without: 7, ratio: 5, limit: 10 });
  const row = (work: string, ours: number, other: number): void =>
    report.row(
      work,
      ...[ours, other, ours / other].map(figure),
      `${MOST_RATIO} ${verdict(ours <= MOST_RATIO * other)}`,
    );
  row("Open, beside readArrow", opened.plain, opened.arrow);
  row("Open with a key, beside readArrow", opened.keyed, opened.arrow);
  row("Open with a key, beside inputTable of that", opened.keyed, opened.arrowKeyed);
  row("Record, beside a ring: the tick", ticked.recorded.cycle, ticked.ring.cycle);
  row("Record, beside a ring: the tick and its save", ticked.recorded.withSave, ticked.ring.withSave);
  const sizes = new Report({ "rows recorded": 13, "stored, MB": 10, "memory, MB": 10 });
  for (const [index, figures] of ticked.megabytes.entries())
    sizes.row(figure(1.5 * rows * (index + 1)), ...figures.map(figure));
}
