import { html, nothing } from "lit";
import { BREADCRUMBS_CHOICES } from "../../../ui/components/catalogue.ts";
import { repeat } from "../../elements/repeat.ts";
import { choiceOf } from "../controls/props.ts";
import { countFitting, Fitting } from "./fitting.ts";
import { ItemControl } from "./item-control.ts";
import { hintOf, type Item, ItemReader, renderAnchor, renderItemIcon, renderLabel } from "./list-items.ts";
import { renderMenuList } from "./menu-list.ts";
import type { MenuOpener } from "./menu-opener.ts";
import { renderPopup } from "./opening.ts";

/** The menu counts as one. */
const MOST_CRUMBS: number = 4;

/** In pixels, with its separator. */
const MENU_WIDTH: number = 52;

export class Breadcrumbs extends ItemControl {
  readonly #opener: MenuOpener = this.createOpener();
  /** How many items are in the menu. */
  readonly #fitting: Fitting<number> = new Fitting(this, () => this.#measure());

  get #rootCount(): number {
    return Number(this.props.showRoot === true);
  }

  protected override renderControl(): unknown {
    const { node, context, props } = this;
    const reader = new ItemReader(node, context);
    const items = reader.items();
    const size = choiceOf(props, "size", BREADCRUMBS_CHOICES);
    const isMultiline = props.isMultiline === true;
    const start = this.#rootCount;
    const folded = this.#fitting.of([items.map(({ text }) => text), size, isMultiline, start]) ?? 0;
    const rest = items.slice(start, Math.min(start + folded, items.length - 1));
    const crumbs = (part: readonly Item[]): unknown =>
      repeat(
        part,
        ({ id }) => id,
        (item) => this.#renderCrumb(item, item === items.at(-1), rest.includes(item)),
      );
    return html`<nav aria-label=${this.label || "Breadcrumbs"} data-size=${size} ?data-multiline=${isMultiline} tabindex="-1">
      <ol>${crumbs(items.slice(0, start))}${this.#renderRest(rest)}${crumbs(items.slice(start))}</ol>
    </nav>${reader.renderProblems()}`;
  }

  #renderCrumb(item: Item, isCurrent: boolean, isOverflown: boolean): unknown {
    const content = html`${renderItemIcon(item)}${renderLabel(item, this.context)}`;
    const isActive = !isCurrent && !item.isDisabled;
    const pressable =
      item.link === null ? html`<button type="button">${content}</button>` : renderAnchor(item.link, content);
    const press = ({ target, currentTarget }: Event): void => {
      if (isActive && target !== currentTarget) {
        this.#act(item);
      }
    };
    return html`<li
      class="crumb"
      title=${hintOf(item) || nothing}
      aria-current=${isCurrent ? "page" : nothing}
      ?data-overflown=${isOverflown}
      @click=${press}
    >${isActive ? pressable : html`<span>${content}</span>`}</li>`;
  }

  #act({ key }: Item): void {
    // The item is likely to become the current one, which cannot hold the focus.
    this.querySelector("nav")?.focus({ preventScroll: true });
    this.call("onAction", key);
  }

  #renderRest(entries: Item[]): unknown {
    const { context } = this;
    const label = "More places";
    const opening = this.#opener.receive({}, label, context.isStopped);
    if (entries.length === 0) {
      this.#opener.setOpen(false);
      return nothing;
    }
    const content = { context, groups: [{ title: null, entries }], onAction: (item: Item): void => this.#act(item) };
    return html`<li class="crumb-menu">
      ${this.#opener.renderButton({ label, isQuiet: true, isDisabled: this.props.isDisabled === true })}
      ${renderPopup(opening, renderMenuList(content, opening))}
    </li>`;
  }

  #measure(): number {
    const widths = Array.from(this.querySelectorAll(".crumb"), (crumb) => crumb.getBoundingClientRect().width);
    const room = this.getBoundingClientRect().width;
    if (this.props.isMultiline === true) {
      widths.fill(0, -1);
    }
    if (widths.length <= MOST_CRUMBS && countFitting(widths, room) === widths.length) {
      return 0;
    }
    const rootWidth = widths.splice(0, this.#rootCount)[0] ?? 0;
    const fitting = countFitting(widths.toReversed(), room - rootWidth - MENU_WIDTH);
    return widths.length - Math.max(1, Math.min(fitting, MOST_CRUMBS - 1 - this.#rootCount));
  }
}
