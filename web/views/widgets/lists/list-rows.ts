// The rows of a list view, of which a table has only some on the page.

import type { Plain } from "../../../models/widget-data.ts";
import { fieldOf, listOf, type NodeProps, numberOf, propText } from "../controls/props.ts";
import { enabledKeys } from "./key-selection.ts";
import type { Item } from "./list-items.ts";

/** A row that the user has pointed out. It has no item until that has come from the table. */
export interface RowMark {
  readonly position: number;
  readonly item: Item | undefined;
}

type KeyTaker = (keys: readonly Plain[]) => void;

/** It is shared by all lists, so that no list takes an answer that was meant for the one before it. */
let lastRequest: number = 0;

export class ListRows {
  items: readonly Item[] = [];
  /** The position of the first item. */
  first: number = 0;
  size: number = 0;
  isTable: boolean = false;
  /** Why the latest range was not selected. */
  refusal: string = "";

  readonly #call: (handler: string, ...args: Plain[]) => void;
  #waiting: { readonly request: number; readonly take: KeyTaker } | undefined;

  constructor(call: (handler: string, ...args: Plain[]) => void) {
    this.#call = call;
  }

  receive(props: NodeProps, items: readonly Item[]): void {
    this.items = items;
    this.isTable = props.rowCount !== undefined;
    this.first = Math.max(0, Math.floor(numberOf(props.firstRow, 0)));
    this.size = Math.max(0, Math.floor(numberOf(props.rowCount, items.length)));
    const waiting = this.#waiting;
    if (waiting === undefined || fieldOf(props.answer, "request") !== waiting.request) {
      return;
    }
    this.#waiting = undefined;
    const keys = fieldOf(props.answer, "keys") ?? null;
    if (keys === null) {
      const most = numberOf(fieldOf(props.answer, "most"), 0).toLocaleString("en-US");
      this.refusal = `Select all rows, or up to ${most}.`;
    } else {
      waiting.take(listOf(keys).map(propText));
    }
    this.#call("onKeysTaken", waiting.request);
  }

  markAt(position: number): RowMark {
    return { position, item: this.items[position - this.first] };
  }

  /** Where the mark's item is now, if it is on the page. */
  find({ position, item }: RowMark): RowMark | undefined {
    const same = this.markAt(position);
    if (item === undefined || same.item?.id === item.id) {
      return same.item && same;
    }
    const index = this.items.findIndex(({ id }) => id === item.id);
    return index < 0 ? undefined : this.markAt(this.first + index);
  }

  /** How far these rows have moved, if they have all moved alike, as they do when others come or go above them. */
  shiftOf(marks: readonly RowMark[]): number {
    const [shift = 0, ...others] = marks.map((mark) => (this.find(mark)?.position ?? mark.position) - mark.position);
    return others.every((other) => other === shift) ? shift : 0;
  }

  /** The first row from `position` on in a direction that is not disabled, if there is one. */
  enabledFrom(position: number, step: 1 | -1): number | undefined {
    let next = position;
    while (this.markAt(next).item?.isDisabled === true && !this.isTable) {
      next += step;
    }
    return next >= 0 && next < this.size ? next : undefined;
  }

  /** Gives `take` the keys from one row to another: at once, or when the table has answered. */
  withKeysBetween(from: RowMark, to: RowMark, take: KeyTaker): void {
    const ends = [from, to].flatMap((mark) => this.find(mark)?.position ?? []).map((position) => position - this.first);
    if (ends.length < 2 && this.isTable) {
      this.#ask([from.item?.rowId ?? null, to.item?.rowId ?? null], take);
    } else {
      take(enabledKeys(this.items.slice(Math.min(...ends), Math.max(...ends) + 1)));
    }
  }

  withEveryKey(take: KeyTaker): void {
    if (this.items.length < this.size) {
      this.#ask([], take);
    } else {
      take(enabledKeys(this.items));
    }
  }

  /** A newer choice of the user's replaces one that waits for keys. */
  forgetRequest(): void {
    this.refusal = "";
    if (this.#waiting !== undefined) {
      this.#call("onKeysTaken", this.#waiting.request);
      this.#waiting = undefined;
    }
  }

  #ask(rowIds: readonly Plain[], take: KeyTaker): void {
    lastRequest += 1;
    this.#waiting = { request: lastRequest, take };
    this.#call("onKeysWanted", lastRequest, ...rowIds);
  }
}
