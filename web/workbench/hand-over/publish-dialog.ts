import { STORED_NAMES } from "../../formula/library/part-names.ts";
import "../frame/form-dialog.css";
import { BlobReader, BlobWriter, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { html, nothing, render, type TemplateResult } from "lit";
import { type Kit, openKit, signText } from "../../publish/kit.ts";
import { findWrittenPassword, passwordText, type WrittenPassword } from "../../publish/passwords/written-password.ts";
import { type App, writeSingleFile, writeSite } from "../../publish/write-page.ts";
import { saveInBrowser } from "../../script/save-in-browser.ts";
import { sizeText } from "../../views/elements/size-text.ts";
import { pyodideUrlOfPage } from "../../worker/pyodide-url.ts";
import { titleOf } from "../workspace/names.ts";
import type { FileEntry } from "../workspace/schema.ts";
import { type Belongings, belongingsOf, contentsOf, type Handing } from "./belongings.ts";

async function siteFile(path: string): Promise<Blob> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok)
    throw new Error(`The site's ${path} could not be loaded. Check the connection, and reload the page.`);
  return response.blob();
}

async function writeZip(app: App, kit: Kit): Promise<Blob> {
  const zip = new ZipWriter(new BlobWriter("application/zip"), { useWebWorkers: false });
  for (const [path, content] of await writeSite(app, kit)) await zip.add(path, new BlobReader(content));
  return zip.close();
}

const WRITERS = { html: writeSingleFile, zip: writeZip } as const;

/** tests-e2e/python-hosts.spec.ts checks it against a page. */
const PYTHON_SIZE: string = "about 9 MB";

/** Lists what would go in, and then writes it. */
class PublishDialog {
  readonly #dialog: HTMLDialogElement = Object.assign(document.createElement("dialog"), {
    className: "form-dialog",
    ariaLabel: "Publish",
  });
  readonly #chosen: Set<string>;
  readonly #pyodideUrl: string | undefined;
  #title: string;
  #isBusy: boolean = false;
  #status: string = "";
  #problem: string = "";

  constructor(
    private readonly handing: Handing,
    private readonly belongings: Belongings,
    private readonly password: WrittenPassword | undefined,
  ) {
    this.#chosen = new Set(belongings.files.map(({ name }) => name));
    this.#pyodideUrl = belongings.gathered.language === "python" ? pyodideUrlOfPage() : undefined;
    this.#title = titleOf(handing.script.content);
    this.#dialog.addEventListener("close", () => this.#dialog.remove());
  }

  open(): void {
    this.#draw();
    document.body.append(this.#dialog);
    this.#dialog.showModal();
    addEventListener("hashchange", () => this.#dialog.close(), { once: true });
  }

  #draw(): void {
    const { gathered, files, otherFiles, missing } = this.belongings;
    const button = (kind: keyof typeof WRITERS, label: string): TemplateResult =>
      html`<button class=${kind === "html" ? "primary" : nothing} ?autofocus=${kind === "html"} @click=${() => this.#write(kind)}>${label}</button>`;
    const name = ({ target }: Event): void => {
      this.#title = (target as HTMLInputElement).value;
    };
    render(
      html`<h2>Publish</h2>
        <p>The page runs as soon as it is opened, with no editor. Whoever has it can read all that is listed here.</p>
        <label class="field">Title <input .value=${this.#title} @input=${name}></label>
        <h3>What goes in</h3>
        <ul tabindex="0" aria-label="What goes in">
          <li><span>This script and its layout</span></li>
          ${gathered.language === "python" ? html`<li><span>Python itself</span><small>${PYTHON_SIZE}</small></li>` : nothing}
          ${gathered.scripts.map((script) => html`<li><span>${script.name}</span><small>imported script</small></li>`)}
          ${files.map((file) => this.#renderFile(file))}
        </ul>
        ${otherFiles.length === 0 ? nothing : html`<details><summary>Other files of the workspace</summary><ul>${otherFiles.map((file) => this.#renderFile(file))}</ul></details>`}
        ${missing.length === 0 ? nothing : html`<p role="alert">The script reads ${missing.join(", ")}, which the workspace lacks, so the page would fail there.</p>`}
        ${[gathered, ...gathered.scripts].some(({ source }) => STORED_NAMES.test(signText(source, gathered.language))) ? html`<p>The rows of stored tables stay here. Each visitor's start empty, and stay in that visitor's browser.</p>` : nothing}
        ${this.#pyodideUrl === undefined ? nothing : html`<p>Packages such as NumPy do not go in. The page loads those that it imports from ${this.#pyodideUrl}.</p>`}
        <p>Secrets never go in.${gathered.secrets.length === 0 ? "" : ` A visitor is asked for ${gathered.secrets.join(", ")}.`}</p>
        ${this.password === undefined ? nothing : html`<p role="alert">${passwordText(this.password)}</p>`}
        <p role="status">${this.#status}</p>
        ${this.#problem === "" ? nothing : html`<p role="alert">${this.#problem}</p>`}
        <footer>
          <button @click=${() => this.#dialog.close()}>Close</button>
          ${button("zip", "Download ZIP for a host")} ${button("html", "Download HTML")}
        </footer>`,
      this.#dialog,
    );
  }

  #renderFile({ name, size }: FileEntry): TemplateResult {
    const toggle = (): unknown => this.#chosen.delete(name) || this.#chosen.add(name);
    return html`<li><label><input type="checkbox" .checked=${this.#chosen.has(name)} @change=${toggle}>${name}</label><small>${sizeText(size)}</small></li>`;
  }

  async #write(kind: keyof typeof WRITERS): Promise<void> {
    if (this.#isBusy) return;
    const { workspace, script } = this.handing;
    const title = this.#title.trim() || "App";
    const name = `${
      title
        .replace(/[^\p{L}\p{N}]+/gu, "-")
        .replace(/^-|-$/g, "")
        .slice(0, 60) || "app"
    }.${kind}`;
    [this.#isBusy, this.#status, this.#problem] = [true, `Writing ${name}…`, ""];
    this.#draw();
    try {
      const [files, kit] = await Promise.all([contentsOf(workspace, this.#chosen), openKit(siteFile)]);
      const content = await WRITERS[kind](
        { ...this.belongings.gathered, title, layout: script.content.layout, files, pyodideUrl: this.#pyodideUrl },
        kit,
      );
      if (this.#dialog.open) saveInBrowser(name, content);
      this.#status = `Downloaded ${name} (${sizeText(content.size)}).`;
    } catch (error) {
      [this.#status, this.#problem] = ["", (error as Error).message];
    }
    this.#isBusy = false;
    this.#draw();
  }
}

export async function handOver(handing: Handing): Promise<void> {
  try {
    const belongings = await belongingsOf(handing);
    const password = findWrittenPassword(belongings.gathered);
    if (password?.isRefused) throw new Error(passwordText(password));
    new PublishDialog(handing, belongings, password).open();
  } catch (error) {
    const text = `The script cannot be published as it is. ${(error as Error).message.split("\n", 1)}`;
    void handing.notify({ key: "share", tone: "warning", text });
  }
}
