import "./top-bar.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { renderFilePicker } from "./file-picker.ts";
import { APP_ICON, EDIT_ICON, FILE_ICON, RUN_ICON, SHARE_ICON, STOP_ICON, WORKSPACE_ICON } from "./icons.ts";
import { LightElement } from "./light-element.ts";
import { type ScriptView, scriptHash } from "./pages.ts";
import { watchHash } from "./run/app-address.ts";
import type { RunStatus } from "./run/script-run.ts";
import type { OpenScript } from "./workspace/open-script.ts";

type Status = RunStatus | "ready";

const STATUS_LABELS: Readonly<Record<Status, string>> = {
  ready: "Ready",
  running: "Running",
  failed: "Failed",
  stopped: "Stopped",
};

const RUN_SHORTCUT: string = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘↵" : "Ctrl+↵";

/** A script's controls. It fires "run", "stop", "share", "workspace", and "files" with the files that the user picked. */
export class TopBar extends LightElement {
  static override properties: PropertyDeclarations = { status: { attribute: false }, view: {} };

  declare script: OpenScript;
  declare status: Status;
  declare view: ScriptView;

  readonly #lifetime: AbortController = new AbortController();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#lifetime.abort();
  }

  protected override render(): TemplateResult {
    const isEditing = this.view === "edit";
    return html`
      <header>
        <h1><img src="icon.svg" alt="" width="26" height="26"><span>Tickpad</span></h1>
        <button class="primary" aria-keyshortcuts=${isEditing ? "Control+Enter Meta+Enter" : nothing} @click=${() => this.emit("run", null)}>
          ${RUN_ICON}Run${isEditing ? html`<kbd class="wide-only" aria-hidden="true">${RUN_SHORTCUT}</kbd>` : nothing}
        </button>
        <button @click=${() => this.emit("stop", null)}>${STOP_ICON}Stop</button>
        <span class="state ${this.status}" role="status">${STATUS_LABELS[this.status]}</span>
        <span class="name wide-only">${this.script.name}</span>
        ${isEditing ? this.#renderTools() : this.#renderLink("edit", EDIT_ICON, "Edit")}
      </header>
    `;
  }

  protected override firstUpdated(): void {
    watchHash(() => this.requestUpdate(), this.#lifetime.signal);
    this.script.addEventListener("renamed", () => this.requestUpdate(), { signal: this.#lifetime.signal });
  }

  #renderTools(): TemplateResult {
    const onPick = (files: File[]): void => this.emit("files", files);
    return html`
      ${this.script.isSaved ? this.#renderLink("app", APP_ICON, "Open as app") : nothing}
      ${renderFilePicker({ label: "Add file", content: labelled(FILE_ICON, "Add file"), onPick })}
      <button aria-label="Share" @click=${() => this.emit("share", null)}>${labelled(SHARE_ICON, "Share")}</button>
      <button aria-label="Workspace" aria-haspopup="dialog" @click=${() => this.emit("workspace", null)}>
        ${labelled(WORKSPACE_ICON, "Workspace")}
      </button>
    `;
  }

  /** To the same place in the script's other view. */
  #renderLink(view: ScriptView, icon: TemplateResult, label: string): TemplateResult {
    return html`<a class="button" aria-label=${label} href=${scriptHash(view, this.script.id, location.hash)}
      >${labelled(icon, label)}</a>`;
  }
}

function labelled(icon: TemplateResult, label: string): TemplateResult {
  return html`${icon}<span class="wide-only">${label}</span>`;
}

customElements.define("tp-top-bar", TopBar);
