import "./figure-view.css";
import "./chart-view.ts";
import { html, nothing, type PropertyDeclarations, type PropertyValues } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Stall } from "../../engine/stalls.ts";
import type { Picture } from "../../worker/figure-protocol.ts";
import { LightElement } from "../elements/light-element.ts";
import { AGE_STEP_MS, renderFrozen, renderHalt } from "../elements/liveness.ts";
import { repeat } from "../elements/repeat.ts";
import type { WidgetContext } from "../widgets/renderer.ts";
import type { ChartView } from "./chart-view.ts";
import { colorMemoryOf } from "./color-memory.ts";
import { renderTitle } from "./title.ts";

/** A figure's charts. It is subscribed only while it can be seen. */
export class FigureView extends LightElement {
  static override properties: PropertyDeclarations = { context: { attribute: false }, source: { attribute: false } };

  declare context: WidgetContext;
  declare source: string;

  #picture: Picture | null = null;
  /** Undefined unless the figure ticks. */
  #stall: Stall | null | undefined;
  #hiddenAt: Date | null = null;
  #isOnScreen: boolean = false;
  #subscription: { readonly source: string; readonly view: string } | null = null;
  #connection: AbortController | null = null;
  #frame: number = 0;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const resizes = new ResizeObserver(() => this.#subscribe());
    const intersections = new IntersectionObserver((entries) => {
      this.#isOnScreen = entries.at(-1)?.isIntersecting ?? false;
      this.#subscribe();
    });
    resizes.observe(this);
    intersections.observe(this);
    document.addEventListener("visibilitychange", () => this.#subscribe(), { signal });
    const stopListening = this.context.run.listen((message) => {
      if (message.type === "figure" && message.source === this.source) {
        this.#stall = message.stall;
        this.#hiddenAt = null;
        this.#receive(message.picture);
      }
    });
    this.context.run.addEventListener("change", () => this.requestUpdate(), { signal });
    const ageing = setInterval(() => this.#stall && this.requestUpdate(), AGE_STEP_MS);
    signal.addEventListener("abort", () => {
      clearInterval(ageing);
      resizes.disconnect();
      intersections.disconnect();
      stopListening();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#isOnScreen = false;
    this.#subscribe();
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("source")) {
      this.#subscribe();
    }
  }

  protected override render(): unknown {
    if (this.#picture === null) {
      return nothing;
    }
    const { rows, cols, title, charts } = this.#picture;
    const grid = { gridTemplate: `repeat(${rows}, minmax(170px, 1fr)) / repeat(${cols}, minmax(0, 1fr))` };
    const distinct = new Map(charts.map((chart) => [chart.cell, chart]));
    return html`
      ${renderTitle(title, 2)}
      <div class="charts" style=${styleMap(grid)}>
        ${repeat(
          distinct.values(),
          ({ cell }) => cell,
          (chart) => html`<tp-chart
            style=${styleMap({ gridArea: `${Math.floor(chart.cell / cols) + 1} / ${(chart.cell % cols) + 1}` })}
            .picture=${chart}
            .colorMemory=${colorMemoryOf(this.context.run)}
            @view=${() => this.#subscribe()}
          ></tp-chart>`,
        )}
        ${charts.length === 0 ? html`<p class="empty">This figure has no series.</p>` : nothing}
      </div>
      ${this.#renderHalt()}
    `;
  }

  /** A figure that is live, or static, says nothing. */
  #renderHalt(): unknown {
    const [{ run }, stall] = [this.context, this.#stall];
    const halt =
      stall !== undefined && (run.status === "stopped" ? renderFrozen(this.#hiddenAt) : renderHalt(run, stall));
    return halt ? html`<div class="halt">${halt}</div>` : nothing;
  }

  /** However many pictures come in one frame, only the last is drawn. */
  #receive(picture: Picture): void {
    this.#picture = picture;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.requestUpdate());
  }

  #subscribe(): void {
    const { context, source } = this;
    const isSeen = this.#isOnScreen && !document.hidden && this.clientWidth > 0;
    if (this.#subscription !== null && (!isSeen || this.#subscription.source !== source)) {
      context.run.send({ type: "unplot", source: this.#subscription.source });
      this.#subscription = null;
      if (context.run.status !== "stopped") this.#hiddenAt ??= new Date();
    }
    if (!isSeen) {
      return;
    }
    const charts = [...this.querySelectorAll<ChartView>("tp-chart")];
    const zooms = charts.flatMap((chart) => chart.wantedZooms());
    const hidden = charts.flatMap((chart) => chart.hiddenInStacks());
    const view = { width: this.clientWidth, height: this.clientHeight, zooms, hidden };
    const text = JSON.stringify(view);
    if (text !== this.#subscription?.view) {
      this.#subscription = { source, view: text };
      context.run.send({ type: "plot", source, view });
    }
  }
}

customElements.define("tp-figure", FigureView);
