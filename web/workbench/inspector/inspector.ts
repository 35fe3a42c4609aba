import "../../views/grid/table-grid.ts";
import "./inspector.css";
import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { type EngineStatus, type InspectedNode, NODE_SOURCE } from "../../models/graph/graph-data.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { CLOSE_ICON } from "../../views/elements/icons.ts";
import type { WorkerMessage } from "../../worker/protocol.ts";
import { renderGraph, titleOf } from "./graph-drawing.ts";
import { type GraphLayout, layOut } from "./graph-layout.ts";
import { RunView } from "./run-view.ts";

type Graph = Extract<WorkerMessage, { type: "graph" }>;

/** A node that is gone stays for this many reports, so that its release can be seen. */
const RELEASED_REPORTS: number = 10;
const MOST_RELEASED: number = 30;

/** Below this, cards are hard to read, so the graph scrolls unless the user asks to see it whole. */
const LEAST_SCALE: number = 0.75;

function scaleToFit(layout: GraphLayout, { clientWidth, clientHeight }: Element): number {
  return Math.min(1, (clientWidth - 1) / layout.width, (clientHeight - 1) / layout.height);
}

/** Draws the live update graph, and steps through its cycles. Hidden, it asks the worker for nothing. */
export class Inspector extends RunView {
  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => {
    this.#layout = null;
    this.requestUpdate();
  });
  readonly #onVisibilityChange: () => void = () => this.requestUpdate();
  #graph: Graph | null = null;
  #status: EngineStatus | null = null;
  #layout: GraphLayout | null = null;
  #released: readonly { readonly node: InspectedNode; readonly reportsLeft: number }[] = [];
  #opened: number | null = null;
  #watched: string = "";
  #showsWhole: boolean = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver.observe(this);
    document.addEventListener("visibilitychange", this.#onVisibilityChange);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver.disconnect();
    document.removeEventListener("visibilitychange", this.#onVisibilityChange);
    this.#watch();
  }

  protected begin(run: ScriptRun | null): void {
    this.#graph = null;
    this.#status = null;
    this.#layout = null;
    this.#released = [];
    this.#opened = null;
    this.#watched = "";
    run?.send({ type: "watchStatus" });
  }

  protected receive(message: WorkerMessage): void {
    if (message.type === "status") this.#status = message.status;
    else if (message.type === "graph") this.#follow(message);
    else return;
    if (this.#isShown) this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const isPaused = this.#status?.isPaused ?? false;
    const omitted = this.#graph?.omitted ?? 0;
    const control = (action: "pause" | "step" | "resume") => (): void => this.run?.send({ type: "control", action });
    return html`
      <div class="tools">
        <button class="toggle" ?disabled=${!this.isRunning} @click=${control(isPaused ? "resume" : "pause")}>${isPaused ? "Resume" : "Pause"}</button>
        <button ?disabled=${!this.isRunning} title="Pause, and run one cycle" @click=${control("step")}>Step</button>
        <button aria-pressed=${this.#showsWhole} title="Shrink the graph until all of it shows" @click=${() => this.#toggleWhole()}>Fit</button>
        ${this.#status === null ? nothing : html`<span class="cycle">Cycle ${this.#status.cycles.toLocaleString("en-US")}</span>`}
        <span class="hint ${omitted > 0 ? "" : "spare"}">
          ${omitted > 0 ? `${omitted.toLocaleString("en-US")} more tables are not drawn.` : "Changes and times are per cycle. Click a table to see its rows."}
        </span>
      </div>
      <div class="parts">
        <div class="graph" role="group" aria-label="Update graph" tabindex="0">${this.#renderGraph()}</div>
        ${this.#renderOpened()}
      </div>
    `;
  }

  protected override updated(): void {
    this.#watch();
    const box = this.querySelector<HTMLElement>(".graph");
    if (box !== null && this.#layout !== null) {
      const scale = Math.max(this.#showsWhole ? 0.05 : LEAST_SCALE, scaleToFit(this.#layout, box));
      box.style.setProperty("--scale", String(scale));
    }
  }

  get #isShown(): boolean {
    return this.isConnected && !document.hidden && this.clientHeight > 0;
  }

  #watch(): void {
    const message = { type: "watchGraph", isWatching: this.#isShown, opened: this.#opened } as const;
    if (JSON.stringify(message) === this.#watched) return;
    this.#watched = JSON.stringify(message);
    this.run?.send(message);
    // The next report starts afresh, with other ids.
    if (!message.isWatching) [this.#graph, this.#released, this.#opened] = [null, [], null];
  }

  #follow(graph: Graph): void {
    if (!this.#isShown) return;
    const present = new Set(graph.nodes.map(({ id }) => id));
    const gone = graph.omitted > 0 ? [] : (this.#graph?.nodes ?? []).filter(({ id }) => !present.has(id));
    this.#released = [
      ...gone.map((node) => ({ node, reportsLeft: RELEASED_REPORTS })),
      ...this.#released.map(({ node, reportsLeft }) => ({ node, reportsLeft: reportsLeft - 1 })),
    ]
      .filter(({ node, reportsLeft }) => reportsLeft > 0 && !present.has(node.id))
      .slice(0, MOST_RELEASED);
    this.#graph = graph;
  }

  async #open(id: number | null): Promise<void> {
    const card = this.querySelector<HTMLElement>(".card[aria-pressed=true]");
    this.#opened = id === this.#opened ? null : id;
    this.requestUpdate();
    await this.updateComplete;
    if (id === null) card?.focus();
    this.querySelector(".card[aria-pressed=true]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #toggleWhole(): void {
    this.#showsWhole = !this.#showsWhole;
    this.requestUpdate();
  }

  /** The direction that fits best is kept until the panel is resized, so that a changing graph does not flip. */
  #layOut(nodes: readonly InspectedNode[]): GraphLayout {
    if (this.#layout !== null) return layOut(nodes, this.#layout.direction, this.#layout);
    const [across, down] = [layOut(nodes, "across", null), layOut(nodes, "down", null)];
    return scaleToFit(across, this) >= scaleToFit(down, this) ? across : down;
  }

  #renderGraph(): TemplateResult {
    const released = this.#released.map(({ node }) => node);
    const nodes = [...(this.#graph?.nodes ?? []), ...released];
    if (nodes.length === 0) {
      return html`<p class="advice">Each table of the running script is drawn here, after the tables that feed it.</p>`;
    }
    this.#layout = this.#layOut(nodes);
    return renderGraph({
      nodes,
      layout: this.#layout,
      released: new Set(released.map(({ id }) => id)),
      opened: this.#opened,
      open: (id) => void this.#open(id),
    });
  }

  #renderOpened(): unknown {
    const opened = this.#graph?.opened;
    const node = this.#graph?.nodes.find(({ id }) => id === this.#opened);
    if (node === undefined) return nothing;
    // Its room is taken at once, so that the card can be kept in view.
    if (opened?.id !== node.id) return html`<div class="opened"></div>`;
    const panel = { name: NODE_SOURCE + node.id, columns: opened.columns, ticking: node.state !== "static" };
    const label = `Rows of ${titleOf(node)}`;
    return html`<section class="opened" aria-label=${label}>
      <div class="pane-bar">
        <span class="operation">${node.line === null ? "" : `Line ${node.line}: `}${node.operation}</span>
        <button class="quiet" aria-label="Close these rows" @click=${() => this.#open(null)}>${CLOSE_ICON}</button>
      </div>
      ${keyed(node.id, html`<tp-grid .source=${this.run} .panel=${panel} .options=${{ label }}></tp-grid>`)}
    </section>`;
  }
}

customElements.define("tp-inspector", Inspector);
