import { innermostFocus } from "../elements/roots.ts";
import { onGridKey } from "./grid-keys.ts";
import type { GridModel } from "./grid-model.ts";
import { HEADER_ROW } from "./grid-selection.ts";

const MOST_WAITING: number = 200;

/** The keys that a grid may act on. Others, such as Tab and a browser's shortcuts, are never held back. */
const OWN_KEY: RegExp = /^(?:Arrow.*|Page.*|Home|End|Enter|F2|Insert|Delete|Backspace|.)$/u;

const NOT_EDITABLE: string = "Only the grid of a running input table takes pasted cells.";

/** Hands keys and pastes to a grid in order. Those that come before the rows that they are meant for wait. */
export class EarlyInput {
  readonly #grid: GridModel;
  readonly #waiting: (() => void)[] = [];

  constructor(grid: GridModel) {
    this.#grid = grid;
  }

  onKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const isShortcut = (ctrlKey || metaKey) && !altKey && key.length === 1 && !"acyz".includes(key.toLowerCase());
    if ((this.#isReady && this.#waiting.length === 0) || isShortcut || !OWN_KEY.test(key)) {
      onGridKey(this.#grid, event);
    } else {
      event.preventDefault();
      this.#wait(() => onGridKey(this.#grid, event));
    }
  }

  /** A paste may be aimed at the page's body, since a grid is no text box. */
  onPaste(event: ClipboardEvent): void {
    const grid = this.#grid;
    if (innermostFocus() !== grid.view.scrollbox) return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    event.preventDefault();
    this.#wait(() => (grid.editing ? grid.editing.paste(text) : grid.say({ text: NOT_EDITABLE, isProblem: true })));
    this.flush();
  }

  /** Call it after each drawing. It does one thing at a time, since each may need the drawing of the last. */
  flush(): void {
    if (this.#waiting.length === 0 || !this.#isReady) return;
    this.#waiting.shift()?.();
    this.#grid.redraw();
  }

  get #isReady(): boolean {
    const { content, isEditable, editor, selection, view, host } = this.#grid;
    const { row, tag } = selection.cursor;
    const hasRow = row === HEADER_ROW || tag !== undefined || selection.isLost;
    return host.stopped || (content !== null && view.height > 0 && (!isEditable || (editor !== null && hasRow)));
  }

  #wait(act: () => void): void {
    if (this.#waiting.length < MOST_WAITING) this.#waiting.push(act);
  }
}
