import "./share.css";
import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { findWrittenPassword, passwordText, type WrittenPassword } from "../../publish/passwords/written-password.ts";
import type { Notice } from "../../shell/notices/notice-list.ts";
import { counted } from "../../views/elements/count-text.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { sizeText } from "../../views/elements/size-text.ts";
import { encodeShare, MAX_FILE_BYTES } from "../workspace/transfer/share-link.ts";
import { type Belongings, contentsOf, findBelongings, type Handing } from "./belongings.ts";

/** Copies a link that holds the script, and again at each change of what else it holds. */
export class ShareOptions extends LightElement {
  readonly #files: Set<string> = new Set();
  #isApp: boolean = false;
  #outcome: unknown = nothing;
  #attempts: number = 0;
  #tone: Notice["tone"] | undefined;
  /** The text that `#belongings` are of. The notice stays while the user edits. */
  #source: string | undefined;
  #language: string | undefined;
  /** A script with an error can be shared too, as when asking for help. */
  #belongings: Belongings | Error = new Error();
  #password: WrittenPassword | undefined;

  constructor(private readonly handing: Handing) {
    super();
  }

  async copy(): Promise<void> {
    const attempt = ++this.#attempts;
    let outcome: TemplateResult;
    try {
      await this.#follow();
      const link = await this.#link();
      if (attempt !== this.#attempts) return;
      outcome = await navigator.clipboard.writeText(link).then(
        () => html`<span>Link copied. ${this.#contentText()}</span>`,
        () => html`<span>The browser did not let the page copy the link. Here it is:</span><code>${link}</code>`,
      );
    } catch (error) {
      outcome = html`<span class="refusal" role="alert">No link was copied. ${(error as Error).message}</span>`;
    }
    this.#outcome = outcome;
    this.requestUpdate();
    const tone = this.#warning === "" && this.#password === undefined ? "info" : "warning";
    // A notice that is shown again loses the focus.
    if (tone !== this.#tone) void this.handing.notify({ key: "share", tone, text: "", content: html`${this}` });
    this.#tone = tone;
  }

  protected override render(): TemplateResult {
    const option = (label: string, isOn: boolean, choose?: (isOn: boolean) => unknown): TemplateResult => {
      const change = ({ target }: Event): void => {
        choose?.((target as HTMLInputElement).checked);
        void this.copy();
      };
      return html`<label><input type="checkbox" .checked=${live(isOn)} ?disabled=${choose === undefined} @change=${change}>${label}</label>`;
    };
    const files = this.#offered.map(({ name, size }) =>
      size > MAX_FILE_BYTES
        ? option(`${name} (${sizeText(size)}) is too large for a link. Use Publish.`, false)
        : option(`Include ${name} (${sizeText(size)})`, this.#files.has(name), (isOn) =>
            isOn ? this.#files.add(name) : this.#files.delete(name),
          ),
    );
    return html`${this.#outcome}${option("Open as an app", this.#isApp, (isOn) => (this.#isApp = isOn))}${files}`;
  }

  get #offered(): Belongings["files"] {
    return this.#belongings instanceof Error ? [] : this.#belongings.files;
  }

  async #follow(): Promise<void> {
    const { source, language } = this.handing.script;
    if (source === this.#source && language === this.#language) return;
    this.#belongings = await findBelongings(this.handing).catch((error: Error) => error);
    [this.#source, this.#language] = [source, language];
    // A file that is no longer listed could not be unticked.
    for (const name of this.#files) if (!this.#offered.some((file) => file.name === name)) this.#files.delete(name);
  }

  async #link(): Promise<string> {
    const [handing, belongings] = [this.handing, this.#belongings];
    const imports = belongings instanceof Error ? [] : belongings.gathered.scripts;
    const files = await contentsOf(handing.workspace, this.#files);
    const source = belongings instanceof Error ? handing.script.source : belongings.gathered.source;
    const { content, language } = handing.script;
    this.#password = findWrittenPassword({ source, language, scripts: imports });
    if (this.#password?.isRefused) throw new Error(passwordText(this.#password));
    const share = await encodeShare({ ...content, source, isApp: this.#isApp, imports, files });
    return new URL(`#/new?share=${share}`, location.href).href;
  }

  #contentText(): string {
    const belongings = this.#belongings;
    const names = belongings instanceof Error ? [] : belongings.gathered.scripts.map(({ name }) => name);
    const script = names.length === 0 ? "this script" : `this script with its imports (${names.join(", ")})`;
    const rest =
      this.#files.size === 0
        ? ", but none of your files or secrets"
        : ` and ${counted(this.#files.size, "file")}, but no secrets`;
    const password = this.#password === undefined ? "" : ` ${passwordText(this.#password)}`;
    return `It holds ${script}${rest}.${password}${this.#warning}`;
  }

  /** Empty unless an import is broken. */
  get #warning(): string {
    const belongings = this.#belongings;
    if (belongings instanceof Error) {
      const hasImports = /\bimport\b/.test(this.#source ?? "");
      return hasImports ? ` It will not run, and has no imported scripts: ${belongings.message.split("\n", 1)}` : "";
    }
    const { unexported } = belongings.gathered;
    return unexported === undefined ? "" : ` It will not run: ${unexported.message}`;
  }
}

customElements.define("tp-share", ShareOptions);

export function handOver(handing: Handing): Promise<void> {
  return new ShareOptions(handing).copy();
}
