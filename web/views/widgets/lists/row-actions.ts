// The buttons, or the one menu button, in each row of a list view.

import { html, nothing } from "lit";
import type { WidgetNode } from "../../../models/widget-data.ts";
import { MORE_ICON } from "../../elements/icons.ts";
import { slotOf } from "../controls/props.ts";
import type { Box } from "../popup/placement.ts";
import type { WidgetContext } from "../renderer.ts";
import { followLink, hintOf, type Item, ItemReader, renderItemIcon, renderLabel } from "./list-items.ts";
import { groupsOf, type MenuGroup } from "./menu-entries.ts";
import { renderMenuList } from "./menu-list.ts";
import { MenuOpener } from "./menu-opener.ts";
import { renderPopup } from "./opening.ts";

interface Actions {
  readonly node: WidgetNode;
  readonly context: WidgetContext;
  readonly reader: ItemReader;
  readonly buttons: readonly Item[];
  /** Null for a group of buttons. */
  readonly menu: readonly MenuGroup[] | null;
}

export class RowActions {
  readonly #opener: MenuOpener;
  #actions: Actions | undefined;
  /** The menu stays where it opened, and with its row, however the table ticks. */
  #opened: { readonly row: Item; readonly anchor: Box | undefined } | undefined;

  constructor(refresh: () => void, list: () => HTMLElement | null) {
    const onOpenChange = (isOpen: boolean): void => this.#emit("onOpenChange", isOpen, this.#opened?.row);
    this.#opener = new MenuOpener({ refresh, onOpenChange }, list);
  }

  get count(): number {
    return this.#actions?.menu ? 1 : (this.#actions?.buttons.length ?? 0);
  }

  get isMenuOpen(): boolean {
    return this.#opener.isOpen;
  }

  receive(list: WidgetNode, context: WidgetContext): void {
    const [node] = slotOf(list, "actions");
    if (typeof node !== "object") {
      this.#actions = undefined;
      return;
    }
    const reader = new ItemReader(node, context);
    const menu = node.type === "listActionMenu" ? groupsOf(node, reader) : null;
    this.#actions = { node, context, reader, menu, buttons: menu === null ? reader.items() : [] };
  }

  press(row: Item, button: number, anchor: Box | undefined, event: MouseEvent | KeyboardEvent): void {
    const action = this.#actions?.buttons[button];
    if (action === undefined) {
      this.#opened = { row, anchor };
      this.#opener.setOpen(true);
    } else {
      this.#emit("onAction", action.key, row);
      followLink(action, event);
    }
  }

  closeMenu(): void {
    this.#opener.setOpen(false);
  }

  /** `cursor` is the button that keys act on, which gets `cursorId`. */
  renderCells(row: Item, cursor: number, cursorId: string): unknown {
    if (this.#actions === undefined) {
      return nothing;
    }
    const { context, menu, buttons } = this.#actions;
    const cell = (position: number, label: string, hint: string, content: unknown): unknown =>
      html`<div role="gridcell" id=${position === cursor ? cursorId : nothing} ?data-cursor=${position === cursor} data-button=${position}><button
        type="button"
        tabindex="-1"
        aria-label=${label}
        title=${hint || nothing}
        aria-haspopup=${menu === null ? nothing : "menu"}
        aria-expanded=${menu === null ? nothing : this.isMenuOpen && this.#opened?.row.id === row.id}
        ?disabled=${context.isStopped}
      >${content}</button></div>`;
    if (menu !== null) {
      return cell(0, "More actions", "", html`<span class="item-icon">${MORE_ICON}</span>`);
    }
    return buttons.map((action, position) => {
      const hasLabel = action.label.length > 0;
      const content = html`${renderItemIcon(action)}${hasLabel ? renderLabel(action, context) : nothing}`;
      return cell(position, action.text, hintOf(action) || (hasLabel ? "" : action.text), content);
    });
  }

  renderMenu(): unknown {
    if (this.#actions === undefined) {
      return nothing;
    }
    const { context, menu, reader } = this.#actions;
    const { row, anchor } = this.#opened ?? {};
    const opening = {
      ...this.#opener.receive({ align: "end" }, `Actions for ${row?.text}`, context.isStopped),
      anchor: (): Box | undefined => anchor,
    };
    const onAction = ({ key }: Item): void => this.#emit("onAction", key, row);
    const popup = menu && renderPopup(opening, renderMenuList({ context, groups: menu, onAction }, opening));
    return html`${popup}${reader.renderProblems()}`;
  }

  #emit(handler: string, value: Item["key"], row: Item | undefined): void {
    this.#actions?.context.emit(this.#actions.node, handler, value, row?.key ?? null);
  }
}
