import "../../file-preview/file-preview.css";
import { html, nothing, type TemplateResult } from "lit";
import { scriptText } from "../../../io/reading/read-report.ts";
import { saveInBrowser } from "../../../script/save-in-browser.ts";
import type { PageServices } from "../../../shell/run/host-requests.ts";
import { LightElement } from "../../../views/elements/light-element.ts";
import { renderPreview } from "../../file-preview/preview-box.ts";
import { failed, type Outcome, sampleOf } from "../../file-preview/read-rows.ts";
import { renderRows, sizeOf } from "../../file-preview/sample-table.ts";
import type { TableShelf } from "../table-shelf.ts";

const FORMATS = { CSV: "csv", Excel: "xlsx", Parquet: "parquet" } as const;

/** The first rows of a stored table, and its downloads. Another table gets another element. */
export class TablePreview extends LightElement {
  declare shelf: TableShelf;
  declare name: string;

  readonly #lifetime: AbortController = new AbortController();
  #outcome: Outcome | undefined;
  #isWriting: boolean = false;
  #problem: string = "";

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#lifetime.abort();
  }

  protected override async firstUpdated(): Promise<void> {
    this.#outcome = await this.#run("", this.#lifetime.signal);
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    if (this.#outcome === undefined) return html`<p class="note">Reading…</p>`;
    const { rows, report } = this.#outcome;
    const problem = report.failure?.text ?? this.#problem;
    const download = ([label, extension]: [string, string]): TemplateResult =>
      html`<button aria-disabled=${this.#isWriting} @click=${() => this.#download(extension)}>Download ${label}</button>`;
    return html`
      <div class="offer"><code>${this.#call}</code></div>
      ${problem === "" ? nothing : html`<div class="advice"><p class="failure" role="alert">${problem}</p></div>`}
      ${
        rows &&
        html`${renderPreview(renderRows(rows, ({ type }) => html`<small>${type}</small>`, false))}
          <p class="note">${this.#isWriting ? "Writing…" : sizeOf(rows, true)}</p>
          <div class="offer">${Object.entries(FORMATS).map(download)}</div>`
      }
    `;
  }

  get #call(): string {
    return `await readStoredTable(${scriptText(this.name)})`;
  }

  #run(more: string, signal: AbortSignal): Promise<Outcome> {
    const services: Partial<PageServices> = {
      store: (_, call) =>
        call.verb === "read" ? this.shelf.serve(this.name, call) : Promise.reject(new Error("A preview only reads.")),
      saveFile: async (name, content) => saveInBrowser(name, content),
    };
    return sampleOf(`const sample = ${this.#call}; ${more}`, services, signal).catch((error: Error) => ({
      report: failed(error.message),
    }));
  }

  /** It goes on if the user looks at something else. */
  async #download(extension: string): Promise<void> {
    if (this.#isWriting) return;
    [this.#isWriting, this.#problem] = [true, ""];
    this.requestUpdate();
    const file = `${this.name.replace(/[/\\]/g, "_")}.${extension}`;
    const { report } = await this.#run(`await download(sample, ${scriptText(file)});`, new AbortController().signal);
    [this.#isWriting, this.#problem] = [false, report.failure?.text ?? ""];
    this.requestUpdate();
  }
}

customElements.define("tp-table-preview", TablePreview);
