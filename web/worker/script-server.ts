import { summaryLinkOf } from "../api/summary/summary-handle.ts";
import { Table } from "../api/table/table.ts";
import { clip, LIMITS } from "../models/limits.ts";
import { LiveQueries } from "../models/query/live-queries.ts";
import type { Tabular } from "../models/query/panel-query.ts";
import { ScriptError } from "../script/script-error.ts";
import { createSession, type Session } from "../script/session.ts";
import { Interpreter } from "../script/typescript/interpreter.ts";
import type { Clock } from "../time/clock.ts";
import { FailurePublisher } from "./failure-publisher.ts";
import { FigurePublisher } from "./figure-publisher.ts";
import { GraphPublisher } from "./graph-publisher.ts";
import { serveGrid } from "./grid-server.ts";
import { PageHost } from "./page-host.ts";
import { PanelPublisher } from "./panel-publisher.ts";
import type { PageMessage, PostToPage, RunFailure } from "./protocol.ts";
import { outlineVariables } from "./variable-outline.ts";
import { WidgetPublisher } from "./widget-publisher.ts";

interface Runtime {
  readonly session: Session;
  readonly panels: PanelPublisher;
  readonly widgets: WidgetPublisher;
  readonly figures: FigurePublisher;
  readonly failures: FailurePublisher;
  readonly graph: GraphPublisher;
  readonly grids: LiveQueries;
}

/** In this order, the page knows of a panel before its tree, and of a grid or chart before its content. */
function publish({ panels, widgets, grids, figures, failures, graph }: Runtime): void {
  panels.publishPanels();
  widgets.publish(panels.names);
  grids.publish();
  panels.publishStalls();
  figures.publish();
  failures.publish();
  graph.publishIfDue();
}

function failureOf(error: ScriptError): RunFailure {
  const { line, run } = ScriptError.markOf(error);
  return { message: clip(error.message, LIMITS.logText), line: line ?? null, run: run ?? null };
}

/** The worker's end of the protocol. It touches no worker global, so it also runs under test in Node. */
export class ScriptServer {
  readonly #post: PostToPage;
  readonly #clock: Clock;
  readonly #host: PageHost;
  readonly #failedLines: Set<string> = new Set();
  /** Every message waits for this, which keeps them in order. */
  #started: Promise<void> = Promise.resolve();
  #runtime: Runtime | null = null;

  /** `code` is the sandbox's own, from which it starts threads. */
  constructor(post: PostToPage, clock: Clock, code: string) {
    this.#post = post;
    this.#clock = clock;
    this.#host = new PageHost(post, code);
  }

  /** Null until the worker has started. */
  get session(): Session | null {
    return this.#runtime?.session ?? null;
  }

  /** Resolves when the message has been dealt with: for `run`, when the script has ended. */
  async receive(message: PageMessage): Promise<void> {
    if (message.type === "start") {
      this.#started = this.#start(message.wasm);
    }
    await this.#started;
    if (this.#runtime === null) {
      return;
    }
    switch (message.type) {
      case "run":
        await this.#report(this.#runtime, "ran", this.#runtime.session.run(message.source));
        break;
      case "evaluate":
        await this.#report(
          this.#runtime,
          "evaluated",
          this.#runtime.session.evaluate(message.source, message.firstLine),
        );
        break;
      case "listVariables":
        this.#post({ type: "variables", variables: outlineVariables(this.#runtime.session.variables) });
        break;
      case "location":
        this.#runtime.session.widgets.navigator.follow(message.location);
        break;
      case "event":
        this.#runtime.widgets.handle(message.id, message.handler, message.args, (error) =>
          this.#runtime?.failures.noteHandled(`${message.id} ${message.handler}`, error),
        );
        this.#runtime.graph.publishIfDue();
        break;
      case "answer":
        this.#host.answer(message.requestId, message.answer);
        break;
      case "cancelTask":
        this.#host.cancelTask(message.taskId);
        break;
      case "watchStatus":
      case "watchGraph":
      case "control":
        await this.#runtime.graph.receive(message).catch(this.#runtime.session.report);
        break;
      case "plot":
      case "unplot":
        await this.#runtime.figures.receive(message).catch(this.#runtime.session.report);
        break;
      case "start":
        break;
      default:
        await serveGrid(this.#runtime.grids, message, this.#post);
    }
  }

  /** Shows an error that no code of the script was there to catch. */
  reportUncaught(error: unknown): void {
    if (this.#runtime === null) {
      this.#host.log("error", String(error));
    } else {
      this.#runtime.session.report(error);
    }
  }

  async #start(wasm: ArrayBuffer): Promise<void> {
    try {
      const onError = (error: ScriptError): void => this.#markLine(error);
      const session = await createSession({
        language: new Interpreter(),
        wasm,
        host: this.#host,
        clock: this.#clock,
        onError,
      });
      const widgets = new WidgetPublisher(session, this.#post);
      const graph = new GraphPublisher(session.engine, this.#post);
      const valueNamed = (name: string): unknown => graph.sourceNamed(name) ?? widgets.sourceNamed(name);
      const context = { engine: session.engine, describeError: session.describeError, valueNamed };
      const panels = new PanelPublisher(session, this.#post);
      const tableNamed = (name: string): Tabular | undefined => {
        const value = widgets.sourceNamed(name);
        return value instanceof Table || summaryLinkOf(value) ? (value as Tabular) : undefined;
      };
      const runtime = {
        session,
        panels,
        widgets,
        graph,
        grids: new LiveQueries(context, (name) => panels.valueNamed(name) ?? tableNamed(name)),
        failures: new FailurePublisher(session, this.#post, widgets),
        figures: new FigurePublisher(context, this.#post),
      };
      // Cycles also run while the script awaits and after it has ended, so this sees every assignment.
      session.engine.onCycleEnd(() => publish(runtime));
      session.widgets.onRender = () => publish(runtime);
      session.widgets.navigator.onNavigate = (url, replace) => this.#post({ type: "navigate", url, replace });
      this.#runtime = runtime;
    } catch (error) {
      this.#post({ type: "crashed", reason: clip(`The engine could not start: ${String(error)}`, LIMITS.logText) });
    }
  }

  #markLine(error: ScriptError): void {
    // An interval may throw a thousand times a second.
    const place = `${ScriptError.runOf(error)}:${error.line}`;
    if (error.line !== undefined && !this.#failedLines.has(place)) {
      this.#failedLines.add(place);
      this.#post({ type: "lineFailed", failure: failureOf(error) });
    }
  }

  async #report({ panels, graph }: Runtime, type: "ran" | "evaluated", run: Promise<void>): Promise<void> {
    let failure: RunFailure | null = null;
    try {
      await run;
    } catch (error) {
      failure = failureOf(error as ScriptError);
    }
    panels.publishPanels();
    graph.publishIfDue();
    this.#host.flushLog();
    this.#post({ type, failure });
  }
}
