import "./tile.css";
import { html, nothing, type TemplateResult } from "lit";
import type { Viewport, ViewportContent } from "../../../models/grid/grid-data.ts";
import { LIMITS } from "../../../models/limits.ts";
import type { ViewportListener } from "../../../models/sources.ts";
import { AGE_STEP_MS, renderHalt } from "../../elements/liveness.ts";
import { renderSparkline } from "../../elements/sparkline.ts";
import { columnKindOf } from "../../grid/column-kind.ts";
import { gridSettings } from "../../grid/grid-settings.ts";
import { exactColumn } from "../../grid/viewport-cells.ts";
import { Control, defineControl } from "../controls/control.ts";
import { fieldOf, listOf, propText } from "../controls/props.ts";
import { renderProblem } from "../problem.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { type Change, quantityIn, type Reading, readingOf } from "./reading.ts";

const DIRECTIONS = { up: "Up", down: "Down", flat: "Unchanged" } as const;

function renderChange({ direction, text }: Change): TemplateResult {
  return html`<span class="tile-change" title=${text}><span role="img" aria-label=${DIRECTIONS[direction]} data-direction=${direction}></span>${text}</span>`;
}

/** It subscribes to its table only while it can be seen. */
class Tile extends Control {
  #content: ViewportContent | null = null;
  #subscription: { readonly name: string; readonly timeZone: string } | null = null;
  #connection: AbortController | undefined;
  #ageTimer: ReturnType<typeof setTimeout> | undefined;
  #hasRoom: boolean = false;

  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => {
    this.#hasRoom = this.offsetHeight > 0;
    this.#subscribe();
  });

  readonly #receive: ViewportListener = (content) => {
    this.#content = content;
    this.requestUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver.observe(this);
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    document.addEventListener("visibilitychange", () => this.#subscribe(), { signal });
    gridSettings.addEventListener("change", () => this.#subscribe(), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#resizeObserver.disconnect();
    clearTimeout(this.#ageTimer);
    this.#hasRoom = false;
    this.#subscribe();
  }

  protected override updated(): void {
    this.#subscribe();
    clearTimeout(this.#ageTimer);
    if (this.#content?.stall && this.#subscription !== null && !this.context.isStopped)
      this.#ageTimer = setTimeout(() => this.requestUpdate(), AGE_STEP_MS);
  }

  protected override renderControl(): unknown {
    const { props, context } = this;
    const content = props.table === undefined ? null : this.#content;
    const [label, description] = [propText(props.label), propText(props.description)];
    const { text, change, tone, points } = this.#readingOf(content);
    const isLive = fieldOf(props.table, "ticking") === true && !context.isStopped;
    const figure = html`
      <div class="tile-value ${text === null ? "missing" : ""}" style="--characters:${Math.max(4, text?.length ?? 0)}" title=${text ?? nothing}>${
        text ?? html`<span role="img" aria-label="No value">–</span>`
      }</div>
      <div class="tile-note">
        ${change && renderChange(change)}
        ${(isLive ? renderHalt(context.source, content?.stall) : null) ?? (description && html`<span title=${description}>${description}</span>`)}
      </div>
      ${points.length === 0 ? nothing : html`<div class="tile-trend">${renderSparkline(points, { type: "area" })}</div>`}`;
    return html`<div class="tile-box"><div role="group" aria-label=${label || nothing} data-tone=${tone}>
      <div class="tile-label" title=${label || nothing}>${label}</div>
      ${content?.error ? html`<div class="tile-failure" tabindex="0">${renderProblem(content.error)}</div>` : figure}
    </div></div>`;
  }

  #readingOf(content: ViewportContent | null): Reading {
    const { props } = this;
    const baseline = quantityIn(props.baseline) ?? undefined;
    const ofText = (text: string | null): Reading => ({ ...readingOf(props, [], null), text });
    if (typeof props.text === "string") return ofText(props.text);
    if (content === null)
      return readingOf(props, listOf(props.values).slice(-LIMITS.viewportRows).map(quantityIn), baseline);
    const [column] = listOf(fieldOf(props.table, "columns"));
    if (columnKindOf(propText(fieldOf(column, "type"))) !== "number") return ofText(content.cells[0]?.at(-1) ?? null);
    const [values = [], baselines] = content.columns.map((name) => exactColumn(content, name)?.map(quantityIn));
    return readingOf(props, values, baselines === undefined ? baseline : (baselines.at(-1) ?? null));
  }

  #subscribe(): void {
    const { source } = this.context;
    const name = this.#hasRoom && !document.hidden ? propText(fieldOf(this.props.table, "source")) : "";
    const [old, timeZone] = [this.#subscription, gridSettings.zone];
    if (old?.name === name && old.timeZone === timeZone) return;
    if (old !== null) source.unsubscribe(old.name, this.#receive);
    this.#subscription = name === "" ? null : { name, timeZone };
    const viewport: Viewport = { firstRow: 0, rowCount: LIMITS.viewportRows, timeZone, showsAllDigits: true };
    if (name !== "") source.subscribe(name, viewport, this.#receive);
  }
}

export const TILE_RENDERERS = { tile: defineControl("tp-tile", Tile) } satisfies WidgetRenderers;
