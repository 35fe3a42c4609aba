// Prints the rows of Python.

import type { Harness } from "../harness.ts";
import { figure, Report, verdict } from "../report.ts";

const PARTS = [
  { command: "twins", other: "TypeScript", limit: 1.1 },
  { command: "functions", other: "bare loop", limit: 2 },
] as const;

export async function python(harness: Harness, rows: number): Promise<void> {
  for (const { command, other, limit } of PARTS) {
    const pairs = await harness.inNewPage((page) =>
      page.evaluate(async (given) => (await benchmark.pythonWorker())(given.command, given.rows), { command, rows }),
    );
    const report = new Report({ work: 28, Python: 7, [other]: 10, ratio: 5, limit: 10 });
    for (const [work, [ours, theirs]] of Object.entries(pairs)) {
      report.row(work, ...[ours, theirs, ours / theirs].map(figure), `${limit} ${verdict(ours <= limit * theirs)}`);
    }
  }
}
