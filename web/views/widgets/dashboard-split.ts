import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { renderDivider } from "../elements/divider.ts";
import { LightElement } from "../elements/light-element.ts";
import { repeat } from "../elements/repeat.ts";
import type { Layout, Split } from "./dashboard-layout.ts";
import type { SplitStore } from "./renderer.ts";

/** In percent of the whole. */
const LEAST_SHARE: number = 5;

/** A row or a column of a dashboard, with dividers that the user can move. */
export class DashboardSplit extends LightElement {
  static override properties: PropertyDeclarations = { split: { attribute: false }, renderPart: { attribute: false } };

  declare store: SplitStore;
  /** The widget's name and this split's place in it, which unlike an id is the same in the next run. */
  declare path: string;
  declare split: Split;
  declare renderPart: (part: Layout, path: string) => unknown;

  #shares: number[] = [];

  get #key(): string {
    return `${this.path} ${this.split.type} ${this.split.shares.map(Math.round).join()}`;
  }

  /** What the user has dragged stays until the script asks for other sizes. */
  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("split") && changed.get("split")?.shares.join() !== this.split.shares.join()) {
      const saved = this.store.sharesOf(this.#key);
      this.#shares = [...(saved?.length === this.split.shares.length ? saved : this.split.shares)];
    }
  }

  protected override render(): unknown {
    return repeat(
      this.split.parts,
      ({ type, id }) => `${type} ${id}`,
      (part, index) => html`
        ${index === 0 ? nothing : this.#renderDivider(index)}
        <div class="part" style="flex-grow:${this.#shares[index]}">${this.renderPart(part, `${this.path}/${index}`)}</div>
      `,
    );
  }

  #renderDivider(index: number): TemplateResult {
    return renderDivider({
      label: "Resize panels",
      direction: this.split.type,
      place: this.#placeOf(index),
      whole: this,
      move: (place) => this.#move(index, place - this.#placeOf(index)),
      settle: () => this.#save(),
    });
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

  #save(): void {
    this.store.saveShares(this.#key, [...this.#shares]);
  }
}

customElements.define("tp-dashboard-split", DashboardSplit);
