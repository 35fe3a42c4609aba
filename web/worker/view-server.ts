import { LiveQueries } from "../models/query/live-queries.ts";
import { isTabular, type Tabular } from "../models/query/tabular.ts";
import type { Shown } from "../script/session.ts";
import { FailurePublisher } from "./failure-publisher.ts";
import { type FigureMessage, FigurePublisher } from "./figure-publisher.ts";
import { GraphPublisher } from "./graph-publisher.ts";
import { serveGrid } from "./grid-server.ts";
import { PanelPublisher } from "./panel-publisher.ts";
import type { GridMessage, PageMessage, PostToPage } from "./protocol.ts";
import { WidgetPublisher } from "./widget-publisher.ts";

export type ViewMessage =
  | GridMessage
  | FigureMessage
  | PageMessage<"location" | "event" | "holdWidget" | "warn" | "watchStatus" | "watchGraph" | "control">;

/** Shows some variables to a page, as panels, and does what their views ask. */
export class ViewServer {
  readonly #panels: PanelPublisher;
  readonly #widgets: WidgetPublisher;
  readonly #figures: FigurePublisher;
  readonly #failures: FailurePublisher;
  readonly #graph: GraphPublisher;
  readonly #grids: LiveQueries;
  readonly #lifetime: AbortController = new AbortController();

  constructor(
    private readonly shown: Shown,
    private readonly post: PostToPage,
  ) {
    const { engine, describeError, widgets } = shown;
    const { signal } = this.#lifetime;
    const valueNamed = (name: string): unknown => this.#graph.sourceNamed(name) ?? this.#widgets.sourceNamed(name);
    const context = { engine, describeError, valueNamed, signal };
    this.#widgets = new WidgetPublisher(shown, post);
    this.#graph = new GraphPublisher(engine, post);
    this.#panels = new PanelPublisher(shown, post);
    this.#grids = new LiveQueries(context, (name) => this.#panels.valueNamed(name) ?? this.#tableInWidget(name));
    this.#failures = new FailurePublisher(shown, post, this.#widgets);
    this.#figures = new FigurePublisher(context, post, (name, handler, source) =>
      widgets.handle(this.#widgets.widgetWith(source), handler, [], (error) => this.#failures.noteHandled(name, error)),
    );
    // Cycles also run while the script awaits and after it has ended, so this sees every assignment.
    signal.addEventListener(
      "abort",
      engine.onCycleEnd(() => this.publish()),
    );
    engine.events.addEventListener("held", () => this.publish(), { signal });
    widgets.onRender = (): void => this.publish();
    widgets.navigator.onNavigate = (url, replace): void => post({ type: "navigate", url, replace });
  }

  /** In this order, the page knows of a panel before its tree, and of a grid or chart before its content. */
  publish(): void {
    this.#panels.publishPanels();
    this.#widgets.publish(this.#panels.names);
    this.#grids.publish();
    this.#panels.publishStalls();
    this.#figures.publish();
    this.#failures.publish();
    this.#graph.publishIfDue();
  }

  /** Call it when a text has run. */
  noteRun(): void {
    this.#panels.publishPanels();
    this.#graph.publishIfDue();
  }

  async receive(message: ViewMessage): Promise<void> {
    switch (message.type) {
      case "location":
        return this.shown.widgets.navigator.follow(message.location);
      case "event":
        this.#widgets.handle(message.id, message.handler, message.args, (error) =>
          this.#failures.noteHandled(`${message.id} ${message.handler}`, error),
        );
        return this.#graph.publishIfDue();
      case "holdWidget":
        this.#widgets.hold(message.name, message.isHeld);
        return this.#widgets.publish(this.#panels.names);
      case "warn":
        return this.shown.engine.warnings.prepare(message.message).give(message.message);
      case "watchStatus":
      case "watchGraph":
      case "control":
        return this.#graph.receive(message).catch(this.shown.report);
      case "plot":
      case "unplot":
      case "selectInChart":
      case "writeChartData":
        return this.#figures.receive(message).catch(this.shown.report);
      default:
        return serveGrid(this.#grids, message, this.post);
    }
  }

  /** Releases all that the views have made, for an engine that goes on. */
  close(): void {
    this.#lifetime.abort();
  }

  #tableInWidget(name: string): Tabular | undefined {
    const value = this.#widgets.sourceNamed(name);
    return isTabular(value) ? value : undefined;
  }
}
