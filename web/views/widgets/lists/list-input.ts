// What presses and keys do in a list view.

import type { Plain } from "../../../models/widget-data.ts";
import type { KeySelection } from "./key-selection.ts";
import type { Item } from "./list-items.ts";
import type { ListRows, RowMark } from "./list-rows.ts";
import { Typeahead } from "./typeahead.ts";

type InputEvent = MouseEvent | KeyboardEvent;

export interface ListOwner {
  readonly rows: ListRows;
  readonly selection: KeySelection;
  /** Whether a press replaces the selection, where it otherwise toggles a row. */
  isHighlighting(): boolean;
  hasAction(item: Item): boolean;
  act(item: Item, event: InputEvent): void;
  /** How many buttons each row has. */
  buttonCount(): number;
  pressButton(item: Item, button: number, event: InputEvent): void;
  pageSize(): number;
  reveal(position: number): void;
}

function isCommand({ ctrlKey, metaKey }: InputEvent): boolean {
  return ctrlKey || metaKey;
}

export class ListInput {
  /** The row that keys act on. */
  cursor: RowMark = { position: 0, item: undefined };
  /** Which of its buttons, or -1 for the row itself. */
  button: number = -1;

  readonly #list: ListOwner;
  readonly #typeahead: Typeahead = new Typeahead();
  /** Where a range starts, and what stays selected beside it. */
  #anchor: { readonly mark: RowMark; readonly kept: readonly Plain[] } | undefined;
  /** What was asked of the cursor's row before it had come from the table. */
  #waiting: ((item: Item) => void)[] = [];

  constructor(list: ListOwner) {
    this.#list = list;
  }

  /** The cursor follows its key, and keeps its place if that has gone. */
  followRows(): void {
    const { rows } = this.#list;
    const inPlace = rows.markAt(Math.max(0, Math.min(this.cursor.position, rows.size - 1)));
    const isScrolledAway = inPlace.item === undefined && inPlace.position === this.cursor.position;
    this.cursor = rows.find(this.cursor) ?? (isScrolledAway ? this.cursor : inPlace);
    this.button = Math.min(this.button, this.#list.buttonCount() - 1);
    const { item } = rows.markAt(this.cursor.position);
    if (item !== undefined) {
      for (const use of this.#waiting.splice(0)) use(item);
    }
  }

  /** `mark` is the row as it was when the pointer went down, since a tick may have moved it since. */
  onClick(mark: RowMark, isOnCheckbox: boolean, event: MouseEvent): void {
    const { item } = mark;
    const { selection } = this.#list;
    if (item === undefined || item.isDisabled) {
      return;
    }
    this.pointAt(mark, -1);
    const isPlain = !event.shiftKey && !isCommand(event) && !isOnCheckbox;
    const isTouch = event instanceof PointerEvent && event.pointerType === "touch";
    const hasAction = this.#list.hasAction(item);
    if (selection.mode === "none") {
      this.#list.act(item, event);
    } else if (!this.#list.isHighlighting()) {
      if (isPlain && hasAction && selection.isEmpty) this.#list.act(item, event);
      else this.#select(item, event.shiftKey ? "extend" : "toggle");
    } else if (isPlain && hasAction && event.detail === 2) {
      this.#list.act(item, event);
    } else {
      this.#select(item, event.shiftKey ? "extend" : isCommand(event) || isTouch ? "toggle" : "replace");
    }
  }

  pointAt(mark: RowMark, button: number): void {
    this.cursor = mark;
    this.button = button;
    this.#waiting = [];
  }

  /** Whether the key means anything here. */
  onKeyDown(event: KeyboardEvent): boolean {
    const { key } = event;
    const { selection, rows } = this.#list;
    if (key === "Enter" || key === " ") {
      this.#withCursor((item) => this.#press(item, event));
    } else if (key === "ArrowLeft" || key === "ArrowRight") {
      this.button = Math.max(-1, Math.min(this.button + (key === "ArrowLeft" ? -1 : 1), this.#list.buttonCount() - 1));
    } else if (key.toLowerCase() === "a" && isCommand(event) && selection.mode === "multiple") {
      rows.forgetRequest();
      selection.set("all");
    } else if (key === "Escape") {
      const wasEmpty = selection.isEmpty;
      rows.forgetRequest();
      this.#anchor = undefined;
      selection.set([]);
      return selection.isEmpty !== wasEmpty;
    } else {
      return this.#move(event);
    }
    return true;
  }

  #withCursor(use: (item: Item) => void): void {
    this.#list.reveal(this.cursor.position);
    const meant = this.cursor.item;
    const item = this.#list.rows.find(this.cursor)?.item;
    if (item !== undefined) {
      use(item);
    } else {
      // While the row was scrolled away, another may have taken its place.
      this.#waiting.push((arrived) => (meant ?? arrived).id === arrived.id && use(arrived));
    }
  }

  #press(item: Item, event: KeyboardEvent): void {
    if (item.isDisabled || event.repeat) {
      return;
    }
    if (this.button >= 0) {
      this.#list.pressButton(item, this.button, event);
    } else if (this.#list.hasAction(item) && (event.key === "Enter" || this.#list.selection.mode === "none")) {
      this.#list.act(item, event);
    } else {
      const replaces = this.#list.isHighlighting() && !isCommand(event);
      this.#select(item, event.shiftKey ? "extend" : replaces ? "replace" : "toggle");
    }
  }

  #move(event: KeyboardEvent): boolean {
    const position = this.#positionFor(event);
    if (position === undefined) {
      return /^(Arrow|Page)/.test(event.key);
    }
    const extends_ = event.shiftKey && event.key.length > 1 && this.#list.selection.mode === "multiple";
    if (extends_) {
      this.#anchor ??= { mark: this.cursor, kept: this.#list.selection.keys };
    }
    this.pointAt(this.#list.rows.markAt(position), this.button);
    this.#withCursor((item) => {
      if (extends_) this.#select(item, "extend");
      else if (this.#list.isHighlighting() && !isCommand(event)) this.#select(item, "replace");
      else this.#anchor = undefined;
    });
    return true;
  }

  #positionFor(event: KeyboardEvent): number | undefined {
    const { rows } = this.#list;
    const { position } = this.cursor;
    const last = rows.size - 1;
    switch (event.key) {
      case "ArrowDown":
        return rows.enabledFrom(position + 1, 1);
      case "ArrowUp":
        return rows.enabledFrom(position - 1, -1);
      case "PageDown":
        return rows.enabledFrom(Math.min(position + this.#list.pageSize(), last), -1);
      case "PageUp":
        return rows.enabledFrom(Math.max(position - this.#list.pageSize(), 0), 1);
      case "Home":
        return rows.enabledFrom(0, 1);
      case "End":
        return rows.enabledFrom(last, -1);
      default: {
        const texts = rows.items.map(({ text, isDisabled }) => (isDisabled ? null : text));
        return texts.length < rows.size ? undefined : this.#typeahead.find(event, texts, position);
      }
    }
  }

  #select(item: Item, how: "toggle" | "replace" | "extend"): void {
    const { selection, rows } = this.#list;
    const mark = this.cursor;
    const anchor = this.#anchor;
    const restart = (): void => {
      this.#anchor = { mark, kept: selection.keys };
    };
    const toggle = (everyKey: readonly Plain[]): void => {
      selection.toggle(item, everyKey);
      restart();
    };
    rows.forgetRequest();
    if (how === "extend" && selection.mode === "multiple" && anchor?.mark.item !== undefined) {
      rows.withKeysBetween(anchor.mark, mark, (keys) => selection.set([...anchor.kept, ...keys]));
    } else if (how === "replace") {
      selection.set([item.key]);
      restart();
    } else if (selection.isAll) {
      rows.withEveryKey(toggle);
    } else {
      toggle([]);
    }
  }
}
