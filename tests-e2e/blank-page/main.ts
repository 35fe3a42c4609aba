// A grid and a chart over a runtime on the page's own thread.

import { nodeOf } from "../../web/api/table/table-handle.ts";
import type { SourceContext } from "../../web/models/engine-source.ts";
import { LivePictures } from "../../web/models/figure/live-pictures.ts";
import { describeColumns } from "../../web/models/grid/column-headers.ts";
import { LiveViewports } from "../../web/models/grid/live-viewports.ts";
import { createRuntime, type Runtime, type Table } from "../../web/script/index.ts";
import { FigureView } from "../../web/views/chart/figure-view.ts";
import { TableGrid } from "../../web/views/grid/table-grid.ts";

const runtime: Runtime = await createRuntime();
await runtime.run(`
  ticks = timeTable("PT0.1S").view("X = i", "Y = i * i");
  squares = plot("Squares", ticks, "X", "Y").show();
`);

const table: Table = runtime.get("ticks");
const context: SourceContext = { engine: nodeOf(table).engine, valueNamed: runtime.get, describeError: String };
const viewports: LiveViewports = new LiveViewports(context);
const pictures: LivePictures = new LivePictures(context);
context.engine.onCycleEnd(() => {
  viewports.publish();
  pictures.publish();
});

document.body.append(
  Object.assign(new TableGrid(), {
    source: viewports,
    panel: { name: "ticks", columns: describeColumns(table), ticking: true },
  }),
  Object.assign(new FigureView(), { source: pictures, name: "squares" }),
);

Object.assign(globalThis, { runtime });
