// The worker's side of a table's panel: the grouping that a user would choose, and the viewport of its grid.

import { nodeOf } from "../../../web/api/table/table-handle.ts";
import type { ViewportContent } from "../../../web/models/grid/grid-data.ts";
import { LiveQueries } from "../../../web/models/query/live-queries.ts";
import { EMPTY_QUERY } from "../../../web/models/query/table-query.ts";
import { createRuntime, type Runtime, type Table } from "../../../web/script/index.ts";
import { VISIBLE_ROWS } from "../trial.ts";
import { serve } from "../worker-calls.ts";
import { type Sales, type Shape, VISIBLE_COLUMNS } from "./shapes.ts";

let runtime: Runtime;
let queries: LiveQueries;
let content: ViewportContent;

const commands = {
  async load(data: Sales): Promise<void> {
    runtime = await createRuntime({ clock: "manual" });
    await runtime.run(`
      const load = (data) => (sales = inputTable(newTable(data, { types: { Size: "int" } })));
      const add = (batch) => sales.add(batch);`);
    const table = runtime.get<(data: Sales) => Table>("load")(data);
    await runtime.advance(0);
    const { engine } = nodeOf(table);
    queries = new LiveQueries({ engine, valueNamed: runtime.get, describeError: String }, () => table);
    engine.onCycleEnd(() => queries.publish());
  },
  async build({ rows, columns }: Shape): Promise<ViewportContent> {
    const keys = (names: readonly string[]): { column: string }[] => names.map((column) => ({ column }));
    const values = [{ column: "Size", measure: "Sum" as const }];
    const grouping = {
      rows: keys(rows),
      columns: columns.length === 0 ? null : keys(columns),
      values,
      hasTotals: true,
    };
    const cells = Array.from({ length: VISIBLE_COLUMNS }, (_, index) => `V00${index}`);
    const viewport = {
      firstRow: 0,
      rowCount: VISIBLE_ROWS,
      columns: [...rows, ...(columns.length === 0 ? ["Size"] : cells)],
    };
    queries.subscribe("sales", viewport, (latest) => (content = latest));
    await queries.setQuery("sales", { ...EMPTY_QUERY, grouping, open: { depth: rows.length, toggled: [] } });
    return content;
  },
  discard: (): void => queries.unsubscribe("sales"),
  async tick(batch: Sales): Promise<ViewportContent> {
    runtime.get<(batch: Sales) => void>("add")(batch);
    await runtime.advance(0);
    return content;
  },
};

export type Commands = typeof commands;

serve(commands);
