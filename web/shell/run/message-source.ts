import type { ChartGesture, DataRequest, FigureView } from "../../api/figure/picture.ts";
import type { WrittenFile } from "../../api/files/file-writing.ts";
import type { GridAnswer, GridRequest, Viewport } from "../../models/grid/grid-data.ts";
import type { FileRequest, QueryReport, RowSample, TableQuery } from "../../models/query/table-query.ts";
import type { PictureListener, QuerySource, ViewportListener } from "../../models/sources.ts";
import type { Plain, WidgetChild } from "../../models/widget-data.ts";
import type { TreeSource } from "../../views/widgets/renderer.ts";
import type { PageMessage, WorkerMessage } from "../../worker/protocol.ts";
import { WidgetTrees } from "./widget-trees.ts";

const STOPPED: GridAnswer = { problem: "The script has stopped, so only the cells in view are left." };

const MOST_HELD: number = 10_000;

type MessageListener = (message: WorkerMessage) => void;

const REPORTS: readonly QueryReport["type"][] = ["queryOutcome", "panelShape", "totals", "partitionKeys", "statistics"];

function isReport(message: WorkerMessage): message is WorkerMessage<QueryReport["type"]> {
  return REPORTS.some((type) => type === message.type);
}

/** The side of a run that views see: their sources, over the worker's messages. */
export abstract class MessageSource extends EventTarget implements QuerySource, TreeSource {
  abstract readonly isStopped: boolean;
  abstract readonly isResponding: boolean;
  abstract readonly isPaused: boolean;
  abstract readonly failed: readonly string[];
  abstract readonly address: TreeSource["address"];
  /** The edits in grids that have not been undone. They last only as long as the run, and so leave out those of stored tables. */
  handEdits: number = 0;
  /** Whether a stored table has changes that storage has refused. */
  hasUnsaved: boolean = false;
  formats: readonly string[] | undefined;
  protected readonly trees: WidgetTrees = new WidgetTrees();
  readonly #grids: Map<string, ViewportListener> = new Map();
  readonly #charts: Map<string, PictureListener> = new Map();
  readonly #listeners: Set<MessageListener> = new Set();
  readonly #watchers: Set<{ readonly panel: string; readonly listener: () => void }> = new Set();
  readonly #held: Map<string, Date> = new Map();
  readonly #storedPanels: Set<string> = new Set();
  #lastTicket: number = 0;

  abstract send(message: PageMessage): void;

  /** Hears each message once the run has taken it in, until the returned function is called. */
  listen(listener: MessageListener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  subscribe(panel: string, viewport: Viewport, listener: ViewportListener): void {
    this.#grids.set(panel, listener);
    this.send({ type: "subscribe", panel, viewport });
  }

  unsubscribe(panel: string, listener: ViewportListener): void {
    if (this.#grids.get(panel) === listener) {
      this.#grids.delete(panel);
      this.send({ type: "unsubscribe", panel });
    }
  }

  ask(panel: string, request: GridRequest): Promise<GridAnswer> {
    const requestId = ++this.#lastTicket;
    const { kind } = request;
    const isEdit = !["read", "prepare", "check", "server"].includes(kind) && !this.#storedPanels.has(panel);
    // An edit counts while it is on its way, too.
    if (isEdit) this.handEdits++;
    return new Promise((resolve) => {
      const finish = (answer: GridAnswer): void => {
        stopListening();
        this.removeEventListener("change", checkRun);
        if (isEdit) this.handEdits -= answer.result === undefined ? 1 : kind === "undo" ? 2 : 0;
        resolve(answer);
      };
      const checkRun = (): void => {
        if (this.isStopped) finish(STOPPED);
      };
      const stopListening = this.listen((message) => {
        if (message.type === "gridAnswer" && message.requestId === requestId) finish(message.answer);
      });
      this.addEventListener("change", checkRun);
      this.send({ type: "gridRequest", requestId, panel, request });
      checkRun();
    });
  }

  setQuery(panel: string, query: TableQuery): void {
    this.send({ type: "query", panel, query });
  }

  watchQuery(panel: string, listener: (report: QueryReport) => void): () => void {
    return this.listen((message) => {
      if (isReport(message) && message.panel === panel) listener(message);
    });
  }

  chooseKey(panel: string, id: string): void {
    this.send({ type: "chooseKey", panel, id });
  }

  async sampleRows(panel: string): Promise<RowSample> {
    return (await this.#replyTo({ type: "sampleRows", panel, ticket: ++this.#lastTicket }, "rowSample")).sample;
  }

  writeFile(panel: string, request: FileRequest): Promise<WrittenFile> {
    return this.#replyTo({ type: "writeFile", panel, ticket: ++this.#lastTicket, ...request }, "file");
  }

  plot(source: string, view: FigureView, listener: PictureListener): void {
    this.#charts.set(source, listener);
    this.send({ type: "plot", source, view });
  }

  unplot(source: string): void {
    this.#charts.delete(source);
    this.send({ type: "unplot", source });
  }

  selectInChart(source: string, gesture: ChartGesture): void {
    this.send({ type: "selectInChart", source, gesture });
  }

  writeChartData(source: string, request: DataRequest): Promise<WrittenFile> {
    return this.#replyTo({ type: "writeChartData", source, ticket: ++this.#lastTicket, request }, "file");
  }

  widget(panel: string): readonly WidgetChild[] {
    return this.trees.get(panel);
  }

  holdWidget(name: string, isHeld: boolean): void {
    if (this.#held.has(name) === isHeld || this.isStopped) return;
    if (isHeld) this.#held.set(name, new Date());
    else this.#held.delete(name);
    this.send({ type: "holdWidget", name, isHeld });
  }

  heldSince(name: string): Date | null {
    return this.#held.get(name) ?? null;
  }

  watchWidget(panel: string, listener: () => void): () => void {
    const watcher = { panel, listener };
    this.#watchers.add(watcher);
    this.holdWidget(panel, false);
    return () => this.#watchers.delete(watcher);
  }

  callHandler(id: string, handler: string, args: readonly Plain[]): void {
    this.send({ type: "event", id, handler, args });
  }

  warn(message: string): void {
    this.send({ type: "warn", message });
  }

  protected deliver(message: WorkerMessage): void {
    if (message.type === "viewport") this.#show(message);
    else if (message.type === "stalls") this.hasUnsaved = message.stalls.some(({ state }) => state === "unsaved");
    else if (message.type === "figure") this.#charts.get(message.source)?.(message.picture, message.stall);
    else if (message.type === "widget") this.#takeTree(message);
    for (const listener of this.#listeners) {
      listener(message);
    }
  }

  #takeTree({ panel, children }: WorkerMessage<"widget">): void {
    this.trees.set(panel, children);
    const watchers = [...this.#watchers].filter((watcher) => watcher.panel === panel);
    // A script can forge any number of names.
    if (watchers.length === 0 && this.#held.size < MOST_HELD) this.holdWidget(panel, true);
    for (const { listener } of watchers) listener();
  }

  #show({ panel, content }: WorkerMessage<"viewport">): void {
    const listener = this.#grids.get(panel);
    if (listener !== undefined && content.editable?.isStored) this.#storedPanels.add(panel);
    else this.#storedPanels.delete(panel);
    listener?.(content);
  }

  /** Takes one answer only, so a script that forges messages can save no file that the user did not ask for. */
  #replyTo<Type extends "rowSample" | "file">(
    question: PageMessage<"sampleRows" | "writeFile" | "writeChartData">,
    type: Type,
  ): Promise<WorkerMessage<Type>> {
    this.send(question);
    return new Promise((resolve, reject) => {
      const stop = this.listen((message) => {
        if (!("ticket" in message) || message.ticket !== question.ticket) return;
        stop();
        if (message.type === type) resolve(message as WorkerMessage<Type>);
        else reject(new Error(message.type === "refusal" ? message.reason : "The script gave a wrong answer."));
      });
    });
  }
}
