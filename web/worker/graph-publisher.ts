import type { Table } from "../api/table/table.ts";
import type { Engine } from "../engine/engine.ts";
import type { Meter } from "../engine/graph/meter.ts";
import { GRAPH_LIMITS, type InspectedNode, NODE_SOURCE } from "../models/graph/graph-data.ts";
import type { Inspection, NodeReport } from "../models/graph/inspection.ts";
import { describeColumns } from "../models/grid/column-headers.ts";
import { clip } from "../models/limits.ts";
import { loadOnce } from "../models/load-once.ts";
import { isImported, scriptFramesOf } from "../script/script-frames.ts";
import { MILLI, SECOND } from "../time/duration.ts";
import type { PageMessage, PostToPage } from "./protocol.ts";

type Library = typeof import("../models/graph/library.ts");

/** Figures that change more often than this cannot be read. */
const REPORT_NANOS: bigint = 500n * MILLI;

function nodeOf({ callSite, operation, variables, ...figures }: NodeReport): InspectedNode {
  return {
    ...figures,
    operation: clip(operation, GRAPH_LIMITS.text),
    variables: variables.slice(0, GRAPH_LIMITS.variables).map((name) => clip(name, GRAPH_LIMITS.text)),
    line: scriptFramesOf(callSite).find((frame) => !isImported(frame))?.line ?? null,
  };
}

/** Tells the page how the engine is doing and, while the inspector shows, what its graph is. */
export class GraphPublisher {
  readonly #engine: Engine;
  readonly #post: PostToPage;
  #inspection: Inspection | null = null;
  readonly #load: () => Promise<Library> = loadOnce(() => import("../models/graph/library.ts"));
  #opened: number | null = null;
  /** The count of cycles when the inspector was hidden, or null while it shows. Its figures last until the next. */
  #hiddenAt: number | null = null;
  #cycleMillis: number = 0;
  /** The meter at the last report. Null until the page asks for reports. */
  #last: { readonly meter: Meter; readonly time: bigint } | null = null;

  constructor(engine: Engine, post: PostToPage) {
    this.#engine = engine;
    this.#post = post;
  }

  sourceNamed(name: string): Table | undefined {
    return name.startsWith(NODE_SOURCE) ? this.#inspection?.tableOf(Number(name.slice(NODE_SOURCE.length))) : undefined;
  }

  /** Rejects if the inspector's code cannot be loaded. */
  async receive(message: PageMessage<"watchStatus" | "watchGraph" | "control">): Promise<void> {
    const engine = this.#engine;
    if (message.type === "watchGraph") {
      const { Inspection } = await this.#load();
      this.#dropOutdated();
      if (message.isWatching) this.#inspection ??= new Inspection(engine);
      this.#hiddenAt = message.isWatching ? null : engine.meter.cycles;
      this.#opened = message.opened;
      engine.meter.timesTables = message.isWatching;
      this.#publishGraph();
    } else if (message.type === "control" && message.action === "step") {
      engine.setPaused(true);
      engine.step();
    } else {
      if (message.type === "control") engine.setPaused(message.action === "pause");
      this.#publish();
    }
  }

  /** Call it after each cycle, and after code has run. While the engine is paused, each call reports. */
  publishIfDue(): void {
    const last = this.#last;
    this.#dropOutdated();
    if (last !== null && (this.#engine.isPaused || this.#engine.clock.now() - last.time >= REPORT_NANOS))
      this.#publish();
  }

  #dropOutdated(): void {
    if (this.#hiddenAt !== null && this.#hiddenAt !== this.#engine.meter.cycles) this.#inspection = null;
  }

  #publish(): void {
    const { meter, clock, wasm, isPaused, graph } = this.#engine;
    const time = clock.now();
    const last = this.#last ?? { meter, time };
    this.#last = { meter: { ...meter }, time };
    const cycles = meter.cycles - last.meter.cycles;
    const seconds = Number(time - last.time) / Number(SECOND);
    if (cycles > 0) this.#cycleMillis = (meter.cycleMillis - last.meter.cycleMillis) / cycles;
    const status = {
      cycles: graph.cycle,
      cycleMillis: this.#cycleMillis,
      rowsPerSecond: seconds === 0 || isPaused ? 0 : (meter.sourceRows - last.meter.sourceRows) / seconds,
      usedBytes: wasm.usedBytes,
      isOverloaded: seconds > 0 && (meter.lateMillis - last.meter.lateMillis) / 1000 > seconds / 2,
      isPaused,
    };
    this.#post({ type: "status", status });
    this.#publishGraph();
  }

  #publishGraph(): void {
    if (this.#inspection === null || this.#hiddenAt !== null) return;
    const { nodes, omitted } = this.#inspection.report(GRAPH_LIMITS.nodes);
    const id = this.#opened;
    const table = id === null ? undefined : this.#inspection.tableOf(id);
    const opened = id === null || table === undefined ? null : { id, columns: describeColumns(table) };
    this.#post({ type: "graph", nodes: nodes.map(nodeOf), omitted, opened });
  }
}
