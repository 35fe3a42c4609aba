import "../elements/theme.ts";
import "./figure-view.css";
import "./chart-view.ts";
import { html, nothing, type PropertyDeclarations, type PropertyValues } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Picture } from "../../api/figure/picture.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import type { PictureListener, PictureSource } from "../../models/sources.ts";
import { LightElement } from "../elements/light-element.ts";
import { AGE_STEP_MS, renderFrozen, renderHalt } from "../elements/liveness.ts";
import { repeat } from "../elements/repeat.ts";
import type { ChartView } from "./chart-view.ts";
import { renderTitle } from "./title.ts";

const waiting: Set<FigureView> = new Set();

/** All in one go, so that linked charts see each other's new pictures, and each is drawn once. */
function updateInNextFrame(view: FigureView): void {
  if (waiting.size === 0) {
    requestAnimationFrame(() => {
      for (const each of waiting) each.requestUpdate();
      waiting.clear();
    });
  }
  waiting.add(view);
}

/** A figure's charts. It is subscribed only while it can be seen. */
export class FigureView extends LightElement {
  static override properties: PropertyDeclarations = { source: { attribute: false }, name: { attribute: false } };

  declare source: PictureSource;
  /** What the source calls the figure. */
  declare name: string;

  #picture: Picture | null = null;
  /** Undefined unless the figure ticks. */
  #stall: Stall | null | undefined;
  #hiddenAt: Date | null = null;
  #isOnScreen: boolean = false;
  #subscription: { readonly name: string; readonly view: string } | null = null;
  #connection: AbortController | null = null;

  /** However many pictures come in one frame, only the last is drawn. */
  readonly #receive: PictureListener = (picture, stall) => {
    this.#picture = picture;
    this.#stall = stall;
    this.#hiddenAt = null;
    updateInNextFrame(this);
  };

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
    this.source.addEventListener("change", () => this.requestUpdate(), { signal });
    const ageing = setInterval(() => this.#stall && this.requestUpdate(), AGE_STEP_MS);
    signal.addEventListener("abort", () => {
      clearInterval(ageing);
      resizes.disconnect();
      intersections.disconnect();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#isOnScreen = false;
    this.#subscribe();
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("name")) {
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
            .source=${this.source}
            .name=${this.name}
            .picture=${chart}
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
    const [source, stall] = [this.source, this.#stall];
    const halt = stall !== undefined && (source.isStopped ? renderFrozen(this.#hiddenAt) : renderHalt(source, stall));
    return halt ? html`<div class="halt">${halt}</div>` : nothing;
  }

  #subscribe(): void {
    const { source, name } = this;
    const isSeen = this.#isOnScreen && !document.hidden && this.clientWidth > 0;
    if (this.#subscription !== null && (!isSeen || this.#subscription.name !== name)) {
      source.unplot(this.#subscription.name);
      this.#subscription = null;
      if (!source.isStopped) this.#hiddenAt ??= new Date();
    }
    if (!isSeen) {
      return;
    }
    const wanted = Array.from(this.querySelectorAll<ChartView>("tp-chart"), (chart) => chart.wantedView());
    const [zooms, hidden] = [wanted.flatMap((each) => each.zooms), wanted.flatMap((each) => each.hidden)];
    const view = { width: this.clientWidth, height: this.clientHeight, zooms, hidden };
    const text = JSON.stringify(view);
    if (text !== this.#subscription?.view) {
      this.#subscription = { name, view: text };
      source.plot(name, view, this.#receive);
    }
  }
}

customElements.define("tp-figure", FigureView);
