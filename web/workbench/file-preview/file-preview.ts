import { until } from "lit/directives/until.js";
import { textOf } from "../../views/snippets/snippet.ts";
import { writerFor } from "../../views/snippets/writer.ts";
import { renderRows, sizeOf } from "./sample-table.ts";
import "./file-preview.css";
import { html, nothing, type TemplateResult } from "lit";
import type { Advice, Choice } from "../../io/reading/read-report.ts";
import { counted } from "../../views/elements/count-text.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import type { FileStore } from "../workspace/file-store.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { choose } from "./choose.ts";
import { renderAdvice, renderControls, renderType } from "./controls.ts";
import { type FileSample, sampleFile } from "./file-sample.ts";
import { renderPreview } from "./preview-box.ts";
import { failed, type RowSample } from "./read-rows.ts";
import { planFor, Reading, type ReadPlan } from "./reading-line.ts";

/** Folded previews are read one at a time, as each takes a worker. */
let queue: Promise<void> = Promise.resolve();

/** How a reader says that a file is another one's. */
const OTHER_READER = /^It is [^"]*\b(read[A-Z][a-z]+) reads\b/;

/**
 * The start of one file, with the reader's guesses as controls, and the line that reads it so. Another file gets
 * another element. It fires a bubbling "insert-reading" with a `Reading`.
 */
export class FilePreview extends LightElement {
  declare files: FileStore;
  declare name: string;
  /** The script that the line is for, whose names it keeps clear of. */
  declare script: OpenScript | null;
  /** Whether only the line shows, until the user asks for more. */
  declare isFolded: boolean | undefined;

  #plan: ReadPlan | undefined;
  #reading: AbortController | null = null;
  #sample: FileSample | undefined;
  /** After a choice of type that fails, these stay, with the control that takes it back. */
  #rows: RowSample | undefined;
  #offers: FileSample["report"]["offers"] = {};

  readonly #onEdit: () => void = () => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.script?.addEventListener("edited", this.#onEdit);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.script?.removeEventListener("edited", this.#onEdit);
    // A list that changes its order takes an element out, and puts it back at once.
    queueMicrotask(() => this.isConnected || this.#reading?.abort());
  }

  protected override firstUpdated(): void {
    const start = async (): Promise<void> =>
      this.isConnected && this.#plan === undefined ? this.#read(planFor(this.name)) : undefined;
    if (this.isFolded) queue = queue.then(start, start);
    else void start();
  }

  fold(): void {
    this.isFolded = true;
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const { name } = this;
    const plan = this.#plan ?? planFor(name);
    const reading = new Reading([name], plan);
    const { failure, notes = [] } = this.#sample?.report ?? {};
    const fails = failure !== undefined && this.#sample?.isWhole === true && this.#reading === null;
    const insert = (): unknown =>
      this.dispatchEvent(new CustomEvent<Reading>("insert-reading", { detail: reading, bubbles: true }));
    return html`
      <div class="offer">
        <code>${this.#renderLine(reading)}</code>
        <button class="primary" ?disabled=${fails} @click=${insert}>Insert line</button>
        ${
          this.isFolded === undefined
            ? nothing
            : html`<button @click=${() => this.#toggle(plan)}>${this.isFolded ? "Show" : "Hide"} preview</button>`
        }
        ${fails && this.isFolded ? html`<span class="unread">It cannot be read so. The preview says why.</span>` : nothing}
        ${failure === undefined && notes.length > 0 ? html`<span class="remarks">${counted(notes.length, "remark")}</span>` : nothing}
      </div>
      ${this.isFolded ? nothing : this.#renderSample(plan)}
    `;
  }

  #renderLine(reading: Reading): unknown {
    const { source, language } = this.script ?? {};
    const line = reading.lineFor(source, language);
    return language === "python" ? until(writerFor(language).then((write) => textOf(write(line), source))) : line;
  }

  #renderAdvice(advice: Advice, { reader }: ReadPlan, onChange: (change: Choice) => void): unknown {
    if (this.script?.language !== "python") return renderAdvice(advice, onChange);
    const spelling = import("./python-advice.ts").then(
      ({ pythonSpelling }) => pythonSpelling(reader),
      () => undefined,
    );
    return until(spelling.then((loaded) => renderAdvice(advice, onChange, loaded)));
  }

  #renderSample(plan: ReadPlan): TemplateResult {
    if (this.#sample === undefined) return html`<p class="note">Reading…</p>`;
    const { report, text, isWhole } = this.#sample;
    const { failure, notes } = report;
    const onChange = (change: Choice): void => void this.#read({ ...plan, options: choose(plan.options, change) });
    const controlled = { plan, report: { ...report, offers: this.#offers }, onChange };
    const rows = this.#rows;
    return html`
      ${renderControls(controlled)}
      ${failure && html`<div class="advice"><p class="failure" role="alert">${this.#renderAdvice(failure, plan, onChange)}</p></div>`}
      ${rows ? renderPreview(renderRows(rows, ({ name, type }) => renderType(name, type, controlled), failure !== undefined)) : text ? renderPreview(html`<pre>${text}</pre>`) : nothing}
      <div class="advice">${failure ? nothing : notes.map((note) => html`<p>${this.#renderAdvice(note, plan, onChange)}</p>`)}</div>
      <p class="note">${this.#reading === null ? (failure === undefined && rows ? sizeOf(rows, isWhole) : "") : "Reading…"}</p>
    `;
  }

  #toggle(plan: ReadPlan): void {
    this.isFolded = !this.isFolded;
    if (this.#plan === undefined) void this.#read(plan);
    this.requestUpdate();
  }

  async #read(plan: ReadPlan, mayChangeReader: boolean = true): Promise<void> {
    this.#reading?.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    this.#plan = plan;
    this.requestUpdate();
    const content = await this.files.content(this.name);
    const sample: FileSample =
      content === undefined
        ? { report: failed("It is no longer in the workspace."), isWhole: false }
        : await sampleFile(this.name, content, plan, signal);
    if (signal.aborted) return;
    const { failure, offers } = sample.report;
    const [, reader] = OTHER_READER.exec(failure?.text ?? "") ?? [];
    const { entry } = plan.options;
    if (reader !== undefined && mayChangeReader) return this.#read({ reader, options: choose({}, { entry }) }, false);
    this.#reading = null;
    this.#sample = sample;
    this.#rows = sample.rows ?? ("types" in plan.options ? this.#rows : undefined);
    // A wrong option ends a read before it has found its offers.
    this.#offers =
      failure === undefined ? { path: this.#offers.path ?? [], ...offers } : { ...this.#offers, ...offers };
    const hadFocus = this.contains(document.activeElement);
    this.requestUpdate();
    await this.updateComplete;
    // The button that settled a doubt is gone.
    if (hadFocus && !this.contains(document.activeElement)) this.querySelector<HTMLElement>("button:enabled")?.focus();
  }
}

customElements.define("tp-file-preview", FilePreview);

declare global {
  interface HTMLElementTagNameMap {
    "tp-file-preview": FilePreview;
  }
}
