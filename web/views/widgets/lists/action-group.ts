import "@spectrum-web-components/action-button/sp-action-button.js";
import "@spectrum-web-components/action-group/sp-action-group.js";
import { html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { ACTION_GROUP_CHOICES } from "../../../ui/components/catalogue.ts";
import { repeat } from "../../elements/repeat.ts";
import { choiceOf } from "../controls/props.ts";
import { Fitting } from "./fitting.ts";
import { ItemControl } from "./item-control.ts";
import { enabledKeys, type KeySelection } from "./key-selection.ts";
import { followLink, hintOf, type Item, ItemReader, renderItemIcon, renderLabel } from "./list-items.ts";
import { renderMenuList } from "./menu-list.ts";
import type { MenuOpener } from "./menu-opener.ts";
import { renderPopup } from "./opening.ts";

/** In pixels, with the gap before it. */
const MORE_BUTTON_LENGTH: number = 40;

interface Fit {
  readonly hasLabels: boolean;
  readonly count: number;
}

export class ActionGroup extends ItemControl {
  readonly #selection: KeySelection = this.createSelection();
  readonly #opener: MenuOpener = this.createOpener();
  readonly #fitting: Fitting<Fit> = new Fitting(this, () => this.#measure());

  protected override renderControl(): unknown {
    const { node, context, props } = this;
    const selection = this.#selection;
    selection.receive(props, this.hasMoved);
    const reader = new ItemReader(node, context);
    const items = reader.items();
    const orientation = choiceOf(props, "orientation", ACTION_GROUP_CHOICES);
    const overflow = choiceOf(props, "overflowMode", ACTION_GROUP_CHOICES);
    const labels = choiceOf(props, "buttonLabelBehavior", ACTION_GROUP_CHOICES);
    const density = choiceOf(props, "density", ACTION_GROUP_CHOICES);
    const texts = items.map(({ text, icon }) => [text, icon !== undefined]);
    const adapts = overflow === "collapse" || labels === "collapse";
    const fit = this.#fitting.of(adapts ? [texts, orientation, overflow, labels, density] : null);
    const { hasLabels = labels !== "hide", count = items.length } = fit ?? {};
    this.toggleAttribute("data-icons-only", !hasLabels);
    this.toggleAttribute("data-justified", props.isJustified === true);
    Object.assign(this.dataset, { orientation, overflow });
    // Spectrum gives the buttons their roles once.
    const group = keyed(
      selection.mode,
      html`<sp-action-group
        label=${this.label || nothing}
        selects=${selection.mode === "none" ? nothing : selection.mode}
        .selected=${items.filter((item) => selection.has(item)).map(({ id }) => `key-${id}`)}
        ?vertical=${orientation === "vertical"}
        ?compact=${density === "compact"}
        ?justified=${props.isJustified === true}
        ?quiet=${props.isQuiet === true}
      >${repeat(
        items,
        ({ id }) => id,
        (item, position) => this.#renderButton(item, items, hasLabels, position >= count),
      )}</sp-action-group>`,
    );
    return html`${group}${this.#renderRest(items, count)}${reader.renderProblems()}`;
  }

  #renderButton(item: Item, items: readonly Item[], hasLabels: boolean, isOverflown: boolean): unknown {
    const isIconOnly = item.icon !== undefined && (!hasLabels || item.label.length === 0);
    const press = (event: MouseEvent): void => {
      // Spectrum would change the selection by itself.
      event.stopPropagation();
      if (item.link === null) {
        this.#selection.toggle(item, enabledKeys(items));
      }
      this.call("onAction", item.key);
      followLink(item, event);
    };
    return html`<sp-action-button
      value=${`key-${item.id}`}
      label=${item.text}
      title=${hintOf(item) || (isIconOnly ? item.text : nothing)}
      ?data-has-icon=${item.icon !== undefined}
      ?data-overflown=${isOverflown}
      .selected=${live(this.#selection.has(item))}
      ?disabled=${item.isDisabled || isOverflown}
      @click=${press}
    >${renderItemIcon(item)}${item.label.length === 0 ? nothing : renderLabel(item, this.context)}</sp-action-button>`;
  }

  #renderRest(allItems: readonly Item[], count: number): unknown {
    const { context, props } = this;
    const label = "More actions";
    const opening = this.#opener.receive({ align: "end" }, label, context.isStopped);
    if (count >= allItems.length) {
      this.#opener.setOpen(false);
      return nothing;
    }
    const groups = [{ title: null, entries: allItems.slice(count) }];
    const onAction = ({ key }: Item): void => this.call("onAction", key);
    return html`
      ${this.#opener.renderButton({ label, isQuiet: props.isQuiet === true, isDisabled: props.isDisabled === true })}
      ${renderPopup(opening, renderMenuList({ context, groups, allItems, selection: this.#selection, onAction }, opening))}
    `;
  }

  #measure(): Fit {
    const { buttonLabelBehavior, overflowMode, orientation } = this.props;
    const buttons = [...this.querySelectorAll(":scope > sp-action-group > sp-action-button")];
    const countWithin = (edge: "right" | "bottom", reserved: number = 0): number => {
      const limit = this.getBoundingClientRect()[edge] - reserved + 0.5;
      return buttons.filter((button) => button.getBoundingClientRect()[edge] <= limit).length;
    };
    this.toggleAttribute("data-icons-only", false);
    const hasLabels =
      buttonLabelBehavior === "collapse" ? countWithin("right") === buttons.length : buttonLabelBehavior !== "hide";
    this.toggleAttribute("data-icons-only", !hasLabels);
    const edge = orientation === "vertical" ? "bottom" : "right";
    const showsAll = overflowMode !== "collapse" || countWithin(edge) === buttons.length;
    return { hasLabels, count: showsAll ? Number.MAX_SAFE_INTEGER : countWithin(edge, MORE_BUTTON_LENGTH) };
  }
}
