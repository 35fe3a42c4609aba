import { languageOfFile } from "../../../script/language-name.ts";
import { addScript } from "../add-script.ts";
import "./item-details.ts";
import "./transfer-bar.ts";
import "./workspace-dialog.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Notify } from "../../../shell/notices/notice-list.ts";
import { CLOSE_ICON } from "../../../views/elements/icons.ts";
import { LightElement } from "../../../views/elements/light-element.ts";
import { repeat } from "../../../views/elements/repeat.ts";
import { sizeText } from "../../../views/elements/size-text.ts";
import { renderFilePicker } from "../../frame/file-picker.ts";
import { watchStorage } from "../../frame/storage-notice.ts";
import { addFile, fileNoticeKey } from "../add-file.ts";
import type { OpenScript } from "../open-script.ts";
import type { Workspace } from "../workspace.ts";
import { fileKey, type Item, listItems, scriptKey } from "./items.ts";

/**
 * The list of scripts, files and stored tables. It belongs to no page, so that Undo outlasts the deletion of the open script.
 * A file's "insert-reading" closes it, and bubbles on.
 */
export class WorkspaceDialog extends LightElement {
  static override properties: PropertyDeclarations = { script: { attribute: false } };

  declare workspace: Workspace;
  /** The script in the editor. */
  declare script: OpenScript | null;

  readonly #notify: Notify = async (notice) => this.querySelector("tp-notices")?.show(notice) ?? null;
  #showing: AbortController | null = null;
  #items: readonly Item[] = [];
  #selectedKey: string = "";
  /** A narrow window has room for the list or the details. */
  #showsDetails: boolean = false;
  #usage: string = "";
  #refreshes: number = 0;
  #deletions: number = 0;

  async open(): Promise<void> {
    this.#showing?.abort();
    this.#showing = new AbortController();
    const { signal } = this.#showing;
    this.#selectedKey = this.#openKey;
    this.#showsDetails = false;
    this.workspace.connection.addEventListener("change", () => this.#refresh(), { signal });
    await this.#refresh();
    const notices = this.querySelector("tp-notices");
    if (notices !== null) {
      watchStorage(this.workspace.connection, notices, signal);
    }
    this.querySelector("dialog")?.showModal();
    this.#focusSelected();
  }

  get #openKey(): string {
    return scriptKey(this.script?.id ?? "");
  }

  get #selected(): Item | undefined {
    return this.#items.find(({ key }) => key === this.#selectedKey) ?? this.#items[0];
  }

  protected override render(): TemplateResult {
    return html`
      <dialog aria-labelledby="workspace-title" @close=${this.#onClose} @click=${this.#onClick}>
        <div class="bar">
          <h2 id="workspace-title">Workspace</h2>
          <button class="quiet" aria-label="Close" @click=${this.#close}>${CLOSE_ICON}</button>
        </div>
        <div class="columns ${this.#showsDetails && this.#selected ? "shows-details" : ""}">
          ${this.#showing === null ? nothing : [this.#renderLists(), this.#renderDetails()]}
        </div>
        <tp-notices></tp-notices>
        <div class="bar">
          <p class="note">${this.#usage}</p>
          <tp-transfer-bar .workspace=${this.workspace} .notify=${this.#notify} @script-file=${({ detail }: CustomEvent<File>) => this.#add(detail)}></tp-transfer-bar>
        </div>
      </dialog>
    `;
  }

  #renderLists(): TemplateResult {
    const onPick = (picked: File[]): unknown => picked.map((file) => this.#add(file));
    return html`
      <div class="lists">
        <div class="heading">
          <h3>Scripts</h3>
          <a class="button" href="#/examples">Examples</a>
        </div>
        <div class="heading makers">
          <a class="button" href="#/new">New script</a>
          <a class="button" href="#/new?language=python">New Python script</a>
        </div>
        ${this.#renderList("Scripts", "script", "A script is saved when you edit or run it.")}
        <div class="heading">
          <h3>Files</h3>
          ${renderFilePicker({ label: "Add file", content: "Add file", onPick })}
        </div>
        ${this.#renderList("Files", "file", "Add a CSV, Excel, JSON, Arrow or Parquet file, or drop one on the page.")}
        <div class="heading"><h3>Stored tables</h3></div>
        ${this.#renderList("Stored tables", "table", "A script keeps rows here with storedTable or recordTable, which in Python are stored_table and record_table.")}
      </div>
    `;
  }

  #renderList(label: string, kind: Item["kind"], advice: string): TemplateResult {
    const items = this.#items.filter((item) => item.kind === kind);
    const rows = repeat(
      items,
      ({ key }) => key,
      (item) => this.#renderRow(item),
    );
    return items.length === 0
      ? html`<p class="note">${advice}</p>`
      : html`<ul aria-label=${label} @keydown=${this.#onListKey}>${rows}</ul>`;
  }

  /** Only the selected row is a tab stop, so that the details are never far away. */
  #renderRow(item: Item): TemplateResult {
    const { key, title, facts, href } = item;
    const isSelected = item === this.#selected;
    return html`
      <li>
        <button aria-current=${isSelected} tabindex=${isSelected ? 0 : -1} @click=${() => this.#showDetails(key)}>
          <span>${title}</span><small>${facts}</small>
        </button>
        ${key === this.#openKey ? html`<small>Editing</small>` : href && html`<a href=${href} tabindex="-1" aria-label="Open ${title}">Open</a>`}
      </li>
    `;
  }

  #renderDetails(): TemplateResult {
    const item = this.#selected;
    const details =
      item &&
      html`<tp-item-details
        .item=${item}
        @show=${({ detail }: CustomEvent<string>) => this.#select(detail)}
        @insert-reading=${() => this.#close()}
        @clear=${() => this.#reporting(this.#clear(item))}
        @delete=${() => this.#reporting(this.#delete(item))}
      ></tp-item-details>`;
    return html`
      <div class="details">
        <button class="back" @click=${() => this.#showList()}>Back to the list</button>
        ${keyed(item?.key, details)}
      </div>
    `;
  }

  async #refresh(): Promise<void> {
    const refresh = ++this.#refreshes;
    const [items, usage] = await Promise.all([listItems(this.workspace, this.script), usageText()]);
    if (refresh === this.#refreshes) {
      this.#items = items;
      this.#usage = usage;
    }
    await this.#redraw();
  }

  /** If the element that had the focus has gone, the keyboard goes on from the selected item. */
  async #redraw(): Promise<void> {
    this.requestUpdate();
    await this.updateComplete;
    const focused = document.activeElement;
    if (!this.contains(focused) || focused?.getClientRects().length === 0) {
      this.#focusSelected();
    }
  }

  #focusSelected(): void {
    const targets = this.querySelectorAll<HTMLElement>("[aria-current=true], .back");
    [...targets].find((target) => target.getClientRects().length > 0)?.focus();
  }

  async #select(key: string): Promise<void> {
    this.#selectedKey = key;
    await this.#refresh();
  }

  #showDetails(key: string): void {
    this.#selectedKey = key;
    this.#showsDetails = true;
    void this.#redraw();
  }

  #showList(): void {
    this.#showsDetails = false;
    void this.#redraw();
  }

  async #onListKey(event: KeyboardEvent): Promise<void> {
    const index = this.#items.findIndex(({ key }) => key === this.#selected?.key);
    const targets: Readonly<Record<string, number>> = {
      ArrowUp: index - 1,
      ArrowDown: index + 1,
      Home: 0,
      End: this.#items.length - 1,
    };
    const target = this.#items[targets[event.key] ?? -1];
    if (target !== undefined) {
      event.preventDefault();
      this.#selectedKey = target.key;
      this.#showsDetails = false;
      await this.#redraw();
      this.#focusSelected();
    }
  }

  async #add(file: File): Promise<void> {
    if (languageOfFile(file.name) === "python") {
      const id = await addScript(this.workspace.scripts, file, this.#notify, () => this.#close());
      if (id !== null) await this.#select(scriptKey(id));
      return;
    }
    const text = await addFile(this.workspace.files, file, this.#notify);
    if (text !== null) {
      void this.#notify({ key: fileNoticeKey(file.name), tone: "info", text });
      await this.#select(fileKey(file.name));
    }
  }

  async #delete(item: Item): Promise<void> {
    const wasOpen = item.key === this.#openKey;
    const undo = await item.remove();
    this.#showList();
    if (wasOpen) {
      location.replace("#/new");
    }
    if (await this.#offerUndo(`Deleted ${item.title}.`)) {
      await this.#select(await undo());
      if (wasOpen && item.href !== null && location.hash === "#/new") {
        location.replace(item.href);
      }
    }
  }

  async #clear({ clear, title }: Item): Promise<void> {
    const undo = await clear?.();
    if (undo !== undefined && (await this.#offerUndo(`Cleared ${title}.`))) await this.#select(await undo());
  }

  async #offerUndo(text: string): Promise<string | null> {
    const answer = this.#notify({ key: `deleted:${++this.#deletions}`, tone: "info", text, choices: ["Undo"] });
    const notices = this.querySelector("tp-notices");
    await notices?.updateComplete;
    notices?.querySelector<HTMLElement>(".notice:last-of-type button")?.focus();
    return answer;
  }

  async #reporting(work: Promise<void>): Promise<void> {
    await work.catch(({ message }: Error) => this.#notify({ key: "storage:table", tone: "warning", text: message }));
  }

  /** A link leads away, and a click on the dialog itself is one on its backdrop. */
  #onClick({ target, currentTarget }: Event): void {
    if (target === currentTarget || target instanceof HTMLAnchorElement) {
      this.#close();
    }
  }

  #close(): void {
    this.querySelector("dialog")?.close();
  }

  #onClose(): void {
    this.#showing?.abort();
    this.#showing = null;
    // Undo stays, in case the dialog was closed too soon.
    for (const prefix of ["file:", "transfer", "storage"]) {
      this.querySelector("tp-notices")?.withdraw(prefix);
    }
    this.requestUpdate();
  }
}

async function usageText(): Promise<string> {
  try {
    const [{ usage = 0 }, isKept] = await Promise.all([navigator.storage.estimate(), navigator.storage.persisted()]);
    return `${sizeText(usage)} in this browser${isKept ? "." : ", which may clear it if space runs short."}`;
  } catch {
    return "";
  }
}

customElements.define("tp-workspace-dialog", WorkspaceDialog);

declare global {
  interface HTMLElementTagNameMap {
    "tp-workspace-dialog": WorkspaceDialog;
  }
}
