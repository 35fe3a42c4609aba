import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { LightElement } from "../light-element.ts";
import { repeat } from "../repeat.ts";
import type { Layout, Split } from "./dashboard-layout.ts";

/** In percent of the whole. */
const LEAST_SHARE: number = 5;
const KEY_STEP: number = 2;

/** A row or a column of a dashboard, with dividers that the user can move. */
export class DashboardSplit extends LightElement {
  static override properties: PropertyDeclarations = { split: { attribute: false }, renderPart: { attribute: false } };

  declare split: Split;
  declare renderPart: (part: Layout) => unknown;

  #shares: number[] = [];

  /** What the user has dragged stays until the script asks for other sizes. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("split") && changed.get("split")?.shares.join() !== this.split.shares.join()) {
      this.#shares = [...this.split.shares];
    }
  }

  protected override render(): unknown {
    return repeat(
      this.split.parts,
      ({ type, id }) => `${type} ${id}`,
      (part, index) => html`
        ${index === 0 ? nothing : this.#renderDivider(index)}
        <div class="part" style="flex-grow:${this.#shares[index]}">${this.renderPart(part)}</div>
      `,
    );
  }

  #renderDivider(index: number): TemplateResult {
    return html`<div
      role="separator"
      tabindex="0"
      aria-label="Resize panels"
      aria-orientation=${this.split.type === "row" ? "vertical" : "horizontal"}
      aria-valuenow=${Math.round(this.#placeOf(index))}
      @pointerdown=${(event: PointerEvent) => (event.target as Element).setPointerCapture(event.pointerId)}
      @pointermove=${(event: PointerEvent) => this.#onPointerMove(event, index)}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event, index)}
    ></div>`;
  }

  /** Where the divider before a part is, in percent. */
  #placeOf(index: number): number {
    return this.#shares.slice(0, index).reduce((sum, share) => sum + share, 0);
  }

  #move(index: number, distance: number): void {
    const [before = 0, after = 0] = this.#shares.slice(index - 1);
    const step = Math.max(Math.min(0, LEAST_SHARE - before), Math.min(distance, Math.max(0, after - LEAST_SHARE)));
    this.#shares.splice(index - 1, 2, before + step, after - step);
    this.requestUpdate();
  }

  #onPointerMove(event: PointerEvent, index: number): void {
    if ((event.target as Element).hasPointerCapture(event.pointerId)) {
      const { left, top, width, height } = this.getBoundingClientRect();
      const place = this.split.type === "row" ? (event.clientX - left) / width : (event.clientY - top) / height;
      this.#move(index, 100 * place - this.#placeOf(index));
    }
  }

  #onKeyDown(event: KeyboardEvent, index: number): void {
    const keys = this.split.type === "row" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
    if (keys.includes(event.key)) {
      event.preventDefault();
      this.#move(index, event.key === keys[0] ? -KEY_STEP : KEY_STEP);
    }
  }
}

customElements.define("tp-dashboard-split", DashboardSplit);
