/**
 * All that a view knows of where its data comes from. The models implement these on an engine, and the workbench
 * over messages. A source has tables and figures by name, and a name has one subscriber at a time.
 */

import type { ChartGesture, DataRequest, FigureView, Picture } from "../api/figure/picture.ts";
import type { WrittenFile } from "../api/files/file-writing.ts";
import type { Stall } from "../engine/graph/stalls.ts";
import type { GridAnswer, GridRequest, Viewport, ViewportContent } from "./grid/grid-data.ts";
import type { FileRequest, QueryReport, RowSample, TableQuery } from "./query/table-query.ts";

/** Whether a source's data is being kept up to date. Views read it as they draw, and draw when it fires "change". */
export interface Liveness extends EventTarget {
  readonly isStopped: boolean;
  readonly isResponding: boolean;
  readonly isPaused: boolean;
}

export type ViewportListener = (content: ViewportContent) => void;

export interface ViewportSource extends Liveness {
  /** Answered at once, and then after each cycle that changes the content. Replaces the name's last viewport. */
  subscribe(name: string, viewport: Viewport, listener: ViewportListener): void;
  /** Does nothing if another listener has taken over: when a panel moves, its new grid may come before the old has gone. */
  unsubscribe(name: string, listener: ViewportListener): void;
  /** Always resolves, also if the source stops first. */
  ask(name: string, request: GridRequest): Promise<GridAnswer>;
}

/** Its viewports are those of each name's query, whose tables exist only while the name has a subscriber. */
export interface QuerySource extends ViewportSource {
  /** The extensions of the files that it can write, if not all. */
  readonly formats?: readonly string[] | undefined;
  /** Of the script that a view is written for. The default is TypeScript. */
  readonly language?: "typescript" | "python" | undefined;
  /** Replaces the name's last query, and has every report told again. */
  setQuery(name: string, query: TableQuery): void;
  /** Hears reports until the returned function is called. */
  watchQuery(name: string, listener: (report: QueryReport) => void): () => void;
  chooseKey(name: string, id: string): void;
  sampleRows(name: string): Promise<RowSample>;
  writeFile(name: string, request: FileRequest): Promise<WrittenFile>;
}

/** `stall` is undefined if none of the figure's tables ticks, and null if all their feeds are connected. */
export type PictureListener = (picture: Picture, stall: Stall | null | undefined) => void;

export interface PictureSource extends Liveness {
  /** Asks for a picture now, and one whenever it changes, but at most one in a cycle. Replaces the name's last view. */
  plot(name: string, view: FigureView, listener: PictureListener): void;
  unplot(name: string): void;
  selectInChart(name: string, gesture: ChartGesture): void;
  writeChartData(name: string, request: DataRequest): Promise<WrittenFile>;
}
