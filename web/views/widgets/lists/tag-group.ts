import "@spectrum-web-components/tags/sp-tag.js";
import "@spectrum-web-components/tags/sp-tags.js";
import type { Tag } from "@spectrum-web-components/tags";
import { html, nothing } from "lit";
import { repeat } from "../../elements/repeat.ts";
import { propText, quantityOf, wrongProp } from "../controls/props.ts";
import { Fitting } from "./fitting.ts";
import { ItemControl } from "./item-control.ts";
import { hintOf, type Item, ItemReader, renderAnchor, renderItemIcon, renderLabel } from "./list-items.ts";

export class TagGroup extends ItemControl {
  /** How many tags are in the first `maxRows` rows. */
  readonly #fitting: Fitting<number> = new Fitting(this, () => this.#measure());
  #showsAll: boolean = false;
  /** Of the tag that had the focus before this update. */
  #focusedPosition: number = -1;

  get #tags(): Tag[] {
    return [...this.querySelectorAll<Tag>(":scope > sp-tags > sp-tag")];
  }

  get #maxRows(): number | undefined {
    const rows = quantityOf("maxRows", this.props.maxRows);
    if (rows !== undefined && !(Number.isInteger(rows) && rows > 0)) {
      throw wrongProp("maxRows", rows, "a whole number above 0");
    }
    return rows;
  }

  protected override renderControl(): unknown {
    const { node, context, props } = this;
    this.#focusedPosition = this.#tags.findIndex((tag) => tag.matches(":focus-within"));
    const reader = new ItemReader(node, context);
    const items = reader.items();
    const label = propText(props.label);
    const isRemovable = node.handlers.includes("onRemove");
    const content = [items.map(({ text }) => text), this.#maxRows, isRemovable];
    const fitting = this.#fitting.of(this.#maxRows === undefined ? null : content) ?? items.length;
    const tags = repeat(
      items,
      ({ id }) => id,
      (item, position) => this.#renderTag(item, isRemovable, !this.#showsAll && position >= fitting),
    );
    return html`
      ${label ? html`<span class="ui-label" aria-hidden="true">${label}</span>` : nothing}
      ${
        items.length === 0
          ? html`<div class="tags-empty" role="group" aria-label=${this.label || label || "Tags"} tabindex="-1">${this.renderEmptyState("None")}</div>`
          : html`<sp-tags aria-label=${this.label || label || "Tags"}>${tags}</sp-tags>`
      }
      ${this.#renderButtons(items.length, fitting < items.length)}
      ${reader.renderProblems()}
    `;
  }

  /** When the tag with the focus goes, the one in its place gets it. */
  protected override async updated(): Promise<void> {
    const position = this.#focusedPosition;
    if (position >= 0 && !this.matches(":focus-within")) {
      const tags = this.#tags.filter(({ disabled }) => !disabled);
      const next = tags[position] ?? tags.at(-1);
      await next?.updateComplete;
      (next ?? this.querySelector<HTMLElement>(":scope > .tags-empty"))?.focus();
    }
  }

  #renderTag(item: Item, isRemovable: boolean, isOverflown: boolean): unknown {
    const label = renderLabel(item, this.context);
    const remove = (event: Event): void => {
      // Spectrum would take the tag out of the page.
      event.preventDefault();
      this.call("onRemove", [item.key]);
    };
    return html`<sp-tag
      title=${hintOf(item) || nothing}
      ?deletable=${isRemovable}
      ?disabled=${item.isDisabled || isOverflown}
      ?data-overflown=${isOverflown}
      @delete=${remove}
    >${renderItemIcon(item)}${item.link === null || item.isDisabled ? label : renderAnchor(item.link, label)}</sp-tag>`;
  }

  #renderButtons(count: number, overflows: boolean): unknown {
    const actionLabel = propText(this.props.actionLabel);
    const toggle = (): void => {
      this.#showsAll = !this.#showsAll;
      this.requestUpdate();
    };
    const more = html`<button type="button" aria-expanded=${this.#showsAll} @click=${toggle}>${this.#showsAll ? "Show less" : `Show all (${count})`}</button>`;
    const action = html`<button type="button" ?disabled=${this.context.isStopped} @click=${() => this.call("onAction")}>${actionLabel}</button>`;
    return overflows || actionLabel
      ? html`<div class="tag-buttons">${overflows ? more : nothing}${actionLabel ? action : nothing}</div>`
      : nothing;
  }

  #measure(): number {
    const tops = this.#tags.map(({ offsetTop }) => offsetTop);
    const firstHidden = [...new Set(tops)][Number(this.props.maxRows)];
    return firstHidden === undefined ? Number.MAX_SAFE_INTEGER : tops.indexOf(firstHidden);
  }
}
