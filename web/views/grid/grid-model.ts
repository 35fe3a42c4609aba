import type { GridAnswer, GridRequest, RemoteState, ViewportContent } from "../../models/grid/grid-data.ts";
import type { ViewportSource } from "../../models/sources.ts";
import { counted } from "../elements/count-text.ts";
import { ColumnLayout, type PlacedColumn } from "./column-layout.ts";
import type { GridOptions, GridTable } from "./grid-options.ts";
import { type CellPlace, GridSelection, ROW_LEFT } from "./grid-selection.ts";
import { GridView } from "./grid-view.ts";
import { indentOf } from "./viewport-cells.ts";

/** Good news with nothing to press leaves after this long. */
const MESSAGE_MS: number = 3_000;

/** The element, as its parts see it. */
export interface GridHost extends HTMLElement {
  readonly source: ViewportSource;
  readonly panel: GridTable;
  readonly options: GridOptions | undefined;
  readonly stopped: boolean;
  /** Unique in the page. */
  readonly cursorId: string;
  readonly updateComplete: Promise<unknown>;
  requestUpdate(): void;
}

export type HistoryStep = "undo" | "redo";

export interface GridMessage {
  readonly text: string;
  readonly isProblem?: boolean;
  /** Good news that takes a while to read. */
  readonly stays?: boolean;
  /** Offers to turn the edit back. */
  readonly step?: HistoryStep | undefined;
}

/** What a grid can do once its table turns out to be an input table. The code for it loads only then. */
export interface Editing {
  /** Whether rows can be changed and deleted, and not only added. */
  readonly isKeyed: boolean;
  /** Starts from `typed` if given, and else from the cell's value. */
  editCell(typed?: string): void;
  addRow(): void;
  deleteRows(): void;
  /** Takes cells as a spreadsheet puts them on the clipboard. */
  paste(text: string): void;
  step(step: HistoryStep): void;
  render(): unknown;
}

/** What a remote table's grid says of its queries. */
export interface RemoteBar {
  countText(content: ViewportContent): string;
  blankText(grid: GridModel, content: ViewportContent): string | undefined;
  renderRemote(grid: GridModel, state: RemoteState): unknown;
}

export function isLasting({ isProblem, stays, step }: GridMessage): boolean {
  return isProblem || stays || step !== undefined;
}

export interface GridActivity {
  readonly grid: GridModel;
  readonly press: (CellPlace & { readonly isDouble: boolean }) | undefined;
}

/** The state that the parts of one grid share. */
export class GridModel {
  readonly host: GridHost;
  readonly layout: ColumnLayout = new ColumnLayout(() => this.emit("choices", this.layout.choices));
  readonly selection: GridSelection = new GridSelection();
  readonly view: GridView = new GridView(this.layout, () => this.redraw());
  content: ViewportContent | null = null;
  editor: Editing | null = null;
  /** Once the table has turned out to be remote, and the code for that has come. */
  remoteBar: RemoteBar | undefined;
  message: GridMessage | null = null;
  /** When the content stopped being kept up to date, if that was because the grid was hidden. */
  hiddenAt: Date | null = null;
  #messageTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: GridHost) {
    this.host = host;
  }

  get options(): GridOptions {
    const { options, stopped } = this.host;
    return stopped ? { ...options, isPressable: false, isSortable: false } : (options ?? {});
  }

  /** Whether no content is going to come, for now or for good. */
  get isFrozen(): boolean {
    return this.host.stopped || !this.host.source.isResponding;
  }

  get cursorColumn(): PlacedColumn | undefined {
    return this.layout.shown[this.selection.cursor.column];
  }

  /** In a grid that reports presses, the clicks and keys are the script's. */
  get isEditable(): boolean {
    return this.content?.editable !== undefined && !this.host.stopped && !this.options.isPressable;
  }

  get editing(): Editing | null {
    return this.isEditable ? this.editor : null;
  }

  /** Moves the view and the selection with their rows. */
  take(content: ViewportContent): void {
    const { selection } = this;
    const wasOne = selection.rowCount === 1;
    const leftCount = selection.follow(content, this.view.followDrift(content.drift));
    this.content = content;
    this.hiddenAt = null;
    this.layout.fit(content, content.outline?.depths.map(indentOf));
    if (leftCount > 0 && content.error === null && !this.options.isPressable) {
      const some = selection.isLost
        ? "Selected rows have"
        : `${counted(leftCount, "selected row")} ${leftCount === 1 ? "has" : "have"}`;
      this.say({ text: wasOne ? ROW_LEFT : `${some} left the table.` });
    }
    this.redraw();
  }

  redraw(): void {
    this.host.requestUpdate();
  }

  focus(): void {
    this.view.scrollbox?.focus({ preventScroll: true });
  }

  emit<Detail>(type: string, detail: Detail): void {
    this.host.dispatchEvent(new CustomEvent(type, { detail }));
  }

  /** Tells the elements around the grid of a press on a cell, or with none that the selection has changed. */
  announce(press?: GridActivity["press"]): void {
    const detail: GridActivity = { grid: this, press };
    this.host.dispatchEvent(new CustomEvent("grid-activity", { detail, bubbles: true }));
  }

  /** Hides, shows or freezes columns. The cursor stays with its column. */
  rearrange(change: (layout: ColumnLayout) => void): void {
    const { row, column } = this.selection.cursor;
    const name = this.cursorColumn?.name ?? "";
    change(this.layout);
    this.selection.resize(this.layout.shown.length);
    this.selection.moveTo({ row, column: this.layout.named(name)?.position ?? column });
    this.emit("columns", this.layout.shown);
    this.redraw();
  }

  say(message: GridMessage | null): void {
    this.message = message;
    clearTimeout(this.#messageTimer);
    if (message !== null && !isLasting(message)) {
      this.#messageTimer = setTimeout(() => this.say(null), MESSAGE_MS);
    }
    this.redraw();
  }

  ask(request: GridRequest): Promise<GridAnswer> {
    return this.host.source.ask(this.host.panel.name, request);
  }
}
