// The focus stays on the list as a whole, since a table's rows come and go under it.

import { html, nothing } from "lit";
import { LIST_VIEW_CHOICES } from "../../../ui/components/catalogue.ts";
import { repeat } from "../../elements/repeat.ts";
import { choiceOf } from "../controls/props.ts";
import { ItemControl } from "./item-control.ts";
import { caselessChoiceOf, type KeySelection } from "./key-selection.ts";
import { ListInput } from "./list-input.ts";
import {
  distinctIds,
  followLink,
  type Item,
  ItemReader,
  renderDescription,
  renderItemIcon,
  renderLabel,
} from "./list-items.ts";
import { ListRows, type RowMark } from "./list-rows.ts";
import { RowActions } from "./row-actions.ts";
import { RowWindow } from "./row-window.ts";

/** In pixels. */
const ROW_HEIGHTS = { compact: 32, regular: 40, spacious: 48 } as const;
const DESCRIPTION_HEIGHT: number = 16;

let listCount: number = 0;

interface Press {
  readonly mark: RowMark;
  /** -1 unless it is on one of the row's buttons. */
  readonly button: number;
  readonly isOnCheckbox: boolean;
}

export class ListView extends ItemControl {
  readonly #cursorId: string = `list-cursor-${++listCount}`;
  readonly #selection: KeySelection = this.createSelection("multiple");
  readonly #rows: ListRows = new ListRows((handler, ...args) => this.call(handler, ...args));
  readonly #window: RowWindow = new RowWindow(this);
  readonly #actions: RowActions = new RowActions(
    () => this.requestUpdate(),
    () => this.#grid,
  );
  readonly #input: ListInput = new ListInput({
    rows: this.#rows,
    selection: this.#selection,
    isHighlighting: () => this.props.selectionStyle === "highlight",
    hasAction: ({ link }) => link !== null || this.node.handlers.includes("onAction"),
    act: (item, event) => {
      this.call("onAction", item.key);
      followLink(item, event);
    },
    buttonCount: () => this.#actions.count,
    pressButton: (item, button, event) => this.#pressButton(item, button, event),
    pageSize: () => Math.max(1, Math.floor(this.clientHeight / this.#rowHeight) - 1),
    reveal: (position) => this.#reveal(position),
  });

  #rowHeight: number = ROW_HEIGHTS.compact;
  #asked: string = "";
  /** What the pointer went down on. A screen reader's click comes without one. */
  #press: Press | undefined;

  get #grid(): HTMLElement | null {
    return this.querySelector(":scope > .list-rows");
  }

  protected override renderControl(): unknown {
    const { node, context, props } = this;
    const [rows, selection] = [this.#rows, this.#selection];
    const reader = new ItemReader(node, context);
    const density = caselessChoiceOf(props, "density", ["compact", "regular", "spacious"]);
    const wraps = choiceOf(props, "overflowMode", LIST_VIEW_CHOICES) === "wrap";
    selection.receive(props, this.hasMoved);
    const seen = this.#window.shown;
    const ends = [seen.first, seen.first + seen.count - 1].map((position) => rows.markAt(position));
    rows.receive(props, reader.items());
    this.#actions.receive(node, context);
    this.#input.followRows();
    this.#rowHeight = ROW_HEIGHTS[density] + (props.hasDescriptions === true ? DESCRIPTION_HEIGHT : 0);
    this.#window.resize(rows.size, this.#rowHeight, wraps, rows.shiftOf(ends));
    this.toggleAttribute("data-table", rows.isTable);
    const { first, count } = rows.isTable ? this.#window.shown : { first: 0, count: rows.size };
    const { position } = this.#input.cursor;
    const hasCursor = position >= first && position < first + count;
    const content = this.#renderRows(first, count);
    return html`<div
      class="list-rows"
      role="grid"
      tabindex="0"
      aria-label=${this.label || "List"}
      aria-rowcount=${rows.size || nothing}
      aria-multiselectable=${selection.mode === "multiple" ? "true" : nothing}
      aria-activedescendant=${hasCursor ? this.#cursorId : nothing}
      data-style=${choiceOf(props, "selectionStyle", LIST_VIEW_CHOICES)}
      data-mode=${selection.mode}
      ?data-wraps=${wraps}
      style="--row-height: ${this.#rowHeight}px"
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
      @keyup=${(event: KeyboardEvent) => event.key === "Tab" && this.#showCursor(true)}
      @pointerdown=${(event: PointerEvent) => this.#onPointerDown(event)}
      @mousedown=${(event: MouseEvent) => this.#keepFocus(event)}
      @pointerup=${(event: PointerEvent) => this.#onPointerUp(event)}
      @click=${(event: MouseEvent) => this.#onClick(event.detail === 0 ? this.#pressOf(event) : this.#press, event)}
      @scroll=${() => rows.isTable && this.#window.onScroll()}
      @scrollend=${() => rows.isTable && this.#window.onScrollEnd()}
    >${rows.size === 0 ? this.#renderEmpty() : rows.isTable ? this.#window.render(content) : content}</div>
    <div class="list-refusal" role="status">${rows.refusal}</div>
    ${this.#actions.renderMenu()}${reader.renderProblems()}`;
  }

  protected override updated(): void {
    const { first, count } = this.#window.wanted;
    if (this.#rows.isTable && this.#asked !== `${first} ${count}`) {
      this.#asked = `${first} ${count}`;
      this.call("onRowsWanted", first, count);
    }
  }

  #renderEmpty(): unknown {
    return html`<div role="row" class="list-empty"><div role="gridcell">${this.renderEmptyState("No items")}</div></div>`;
  }

  #renderRows(first: number, count: number): unknown {
    const ids = distinctIds(this.#rows.items);
    // The size is the script's to forge, and a list of items is drawn whole.
    const length = this.#rows.isTable ? count : this.#rows.items.length;
    return repeat(
      Array.from({ length }, (_unused, index) => this.#rows.markAt(first + index)),
      ({ position }) => ids[position - this.#rows.first] ?? position,
      (mark) => this.#renderRow(mark),
    );
  }

  #renderRow({ position, item }: RowMark): unknown {
    const { context, props } = this;
    const selection = this.#selection;
    const isCursor = position === this.#input.cursor.position;
    const button = isCursor ? this.#input.button : undefined;
    const isRowCursor = button === -1 || (isCursor && item === undefined);
    const hasCheckbox = selection.mode !== "none" && props.selectionStyle !== "highlight";
    const cells =
      item === undefined
        ? html`<div role="gridcell" class="list-missing" aria-label="Not loaded"></div>`
        : html`<div role="gridcell" class="list-content">
            ${hasCheckbox ? html`<span class="list-check"></span>` : nothing}
            ${item.icon === undefined && props.hasIcons === true ? html`<span class="item-icon"></span>` : renderItemIcon(item)}
            <span class="list-texts">${renderLabel(item, context)}${renderDescription(item, context)}</span>
          </div>${this.#actions.renderCells(item, button ?? -1, this.#cursorId)}`;
    return html`<div
      role="row"
      class="list-row"
      id=${isRowCursor ? this.#cursorId : nothing}
      aria-rowindex=${position + 1}
      aria-selected=${selection.mode === "none" || item === undefined ? nothing : selection.has(item)}
      aria-disabled=${item?.isDisabled ? "true" : nothing}
      ?data-cursor=${isRowCursor}
      ?data-link=${Boolean(item?.link)}
    >${cells}</div>`;
  }

  /** The browser would not show its own ring when keys follow a press, since the focus does not move. */
  #showCursor(isShown: boolean): void {
    this.#grid?.toggleAttribute("data-pointed", !isShown);
  }

  #rowAt(position: number): Element | null {
    return this.querySelector(`.list-row[aria-rowindex="${position + 1}"]`);
  }

  #reveal(position: number): void {
    if (this.#rows.isTable) {
      this.#window.reveal(position);
    } else {
      this.#rowAt(position)?.scrollIntoView({ block: "nearest" });
    }
  }

  #pressButton(item: Item, button: number, event: MouseEvent | KeyboardEvent): void {
    const cell = this.#rowAt(this.#input.cursor.position)?.querySelector(`[data-button="${button}"]`);
    this.#actions.press(item, button, (cell ?? this).getBoundingClientRect(), event);
  }

  #pressOf({ target }: Event): Press | undefined {
    const row = target instanceof Element ? target.closest(".list-row") : null;
    if (row === null || !(target instanceof Element)) {
      return undefined;
    }
    return {
      mark: this.#rows.markAt(Number(row.ariaRowIndex) - 1),
      button: Number(target.closest<HTMLElement>("[data-button]")?.dataset.button ?? -1),
      isOnCheckbox: target.matches(".list-check"),
    };
  }

  #onPointerDown(event: PointerEvent): void {
    this.#showCursor(false);
    const press = this.#pressOf(event);
    // A press that closes a row's menu does nothing else.
    this.#press = press && this.#actions.isMenuOpen ? { ...press, mark: { position: 0, item: undefined } } : press;
    this.#actions.closeMenu();
  }

  /** A row's button must not take the focus, and a press with Shift selects no text. */
  #keepFocus(event: MouseEvent): void {
    if (this.#press !== undefined) {
      event.preventDefault();
      this.#grid?.focus({ preventScroll: true });
    }
  }

  /** The browser sends no click if a tick has taken the row away while the button was down. */
  #onPointerUp(event: PointerEvent): void {
    const press = this.#press;
    if (press !== undefined && event.pointerType === "mouse" && event.button === 0) {
      setTimeout(() => press === this.#press && this.#onClick(press, event));
    }
  }

  #onClick(press: Press | undefined, event: MouseEvent): void {
    this.#press = undefined;
    if (press?.mark.item === undefined || this.context.isStopped) {
      return;
    }
    if (press.button < 0) {
      this.#input.onClick(press.mark, press.isOnCheckbox, event);
    } else {
      this.#input.pointAt(this.#rows.find(press.mark) ?? press.mark, press.button);
      this.#pressButton(press.mark.item, press.button, event);
    }
    this.requestUpdate();
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey || this.context.isStopped) {
      return;
    }
    this.#showCursor(true);
    if (event.key === "Escape" && this.#actions.isMenuOpen) {
      this.#actions.closeMenu();
    } else if (this.#input.onKeyDown(event)) {
      event.preventDefault();
    }
    this.requestUpdate();
  }
}
