import { html, nothing, type TemplateResult } from "lit";
import { LightElement } from "../../light-element.ts";
import type { FileStore } from "../file-store.ts";
import { type FileSample, type RowSample, sampleFile } from "./file-sample.ts";

/** The start of one file. Another file gets another element. */
export class FilePreview extends LightElement {
  declare files: FileStore;
  declare name: string;

  readonly #lifetime: AbortController = new AbortController();
  #sample: FileSample = { note: "Reading…" };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#lifetime.abort();
  }

  protected override async firstUpdated(): Promise<void> {
    const content = await this.files.content(this.name);
    this.#sample =
      content === undefined
        ? { note: "The file could not be read." }
        : await sampleFile(this.name, content, this.#lifetime.signal);
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { note, rows, text } = this.#sample;
    const content = rows === undefined ? text && html`<pre>${text}</pre>` : renderRows(rows);
    return html`<p class="note">${note}</p>${content ? renderPreview(content) : nothing}`;
  }
}

/** A box that scrolls, also by keyboard. */
export function renderPreview(content: unknown): TemplateResult {
  return html`<section class="preview" aria-label="Preview" tabindex="0">${content}</section>`;
}

function renderRows({ columns, cells }: RowSample): TemplateResult {
  const rows = (cells[0] ?? []).map((_, row) => html`<tr>${cells.map((column) => html`<td>${column[row]}</td>`)}</tr>`);
  return html`<table>
    <thead><tr>${columns.map(({ name, type }) => html`<th scope="col">${name}<small>${type}</small></th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}

customElements.define("tp-file-preview", FilePreview);
