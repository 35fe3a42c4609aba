import "./top-bar.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { watchHash } from "../../shell/run/address.ts";
import type { RunStatus } from "../../shell/run/script-run.ts";
import {
  APP_ICON,
  EDIT_ICON,
  FEED_ICON,
  FILE_ICON,
  GRAPH_ICON,
  MORE_ICON,
  PANELS_ICON,
  PUBLISH_ICON,
  RUN_ICON,
  SHARE_ICON,
  STOP_ICON,
  WORKSPACE_ICON,
} from "../../views/elements/icons.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { menuGroups, openMenu } from "../../views/elements/menu.ts";
import { type ScriptView, scriptHash } from "../routes.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { renderFilePicker } from "./file-picker.ts";
import { renderThemeSwitch, themeItems } from "./theme-switch.ts";

type Status = RunStatus | "ready";

const STATUS_LABELS: Readonly<Record<Status, string>> = {
  ready: "Ready",
  running: "Running",
  failed: "Failed",
  stopped: "Stopped",
};

const RUN_SHORTCUT: string = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘↵" : "Ctrl+↵";

const SITE_LINKS = [
  { label: "Examples", hash: "#/examples" },
  { label: "Docs", hash: "#/docs" },
] as const;

/**
 * A script's controls. It fires "run", "stop", "feed", "share", "publish", "workspace", "inspector", "panels" with the button that was
 * pressed, and "files" with the files that the user picked.
 */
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
    const isIdle = this.status === "ready" || this.status === "stopped";
    const stop = (): void => {
      // A button that is disabled would drop the focus.
      this.querySelector<HTMLElement>(".primary")?.focus();
      this.emit("stop", null);
    };
    return html`
      <header>
        <h1><img src="icon.svg" alt="" width="26" height="26"><span>Tickpad</span></h1>
        <button class="primary" aria-keyshortcuts=${isEditing ? "Control+Enter Meta+Enter" : nothing} @click=${() => this.emit("run", null)}>
          ${RUN_ICON}Run${isEditing ? html`<kbd aria-hidden="true">${RUN_SHORTCUT}</kbd>` : nothing}
        </button>
        <button class="stop" ?disabled=${isIdle} @click=${stop}>${STOP_ICON}Stop</button>
        <span class="state ${this.status}" role="status">${STATUS_LABELS[this.status]}</span>
        <span class="name">${this.script.name}</span>
        ${isEditing ? this.#renderTools() : this.#renderLink("edit", EDIT_ICON, "Edit")}
        ${renderThemeSwitch()}
        ${isEditing ? this.#renderMore() : nothing}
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
      <nav class="spare" aria-label="Site">${SITE_LINKS.map(({ label, hash }) => html`<a href=${hash}>${label}</a>`)}</nav>
      <button class="spare" aria-label="Inspector" @click=${() => this.emit("inspector", null)}>
        ${labelled(GRAPH_ICON, "Inspector")}
      </button>
      <button aria-label="Panels" aria-haspopup="menu" @click=${(event: Event) => this.emit("panels", event.currentTarget)}>
        ${labelled(PANELS_ICON, "Panels")}
      </button>
      ${this.script.isSaved ? this.#renderLink("app", APP_ICON, "Open as app") : nothing}
      ${renderFilePicker({ label: "Add file", content: labelled(FILE_ICON, "Add file"), onPick })}
      <button class="spare" aria-label="Add feed" aria-haspopup="dialog" @click=${() => this.emit("feed", null)}>${labelled(FEED_ICON, "Add feed")}</button>
      <button class="spare" aria-label="Share" @click=${() => this.emit("share", null)}>${labelled(SHARE_ICON, "Share")}</button>
      <button class="spare" aria-label="Publish" aria-haspopup="dialog" @click=${() => this.emit("publish", null)}>${labelled(PUBLISH_ICON, "Publish")}</button>
      <button aria-label="Workspace" aria-haspopup="dialog" @click=${() => this.emit("workspace", null)}>
        ${labelled(WORKSPACE_ICON, "Workspace")}
      </button>
    `;
  }

  /** What a narrow bar has no room for. */
  #renderMore(): TemplateResult {
    const open = (event: Event): void => {
      const app = { label: "Open as app", hash: scriptHash("app", this.script.id, location.hash) };
      const links = this.script.isSaved ? [...SITE_LINKS, app] : SITE_LINKS;
      const items = menuGroups(
        links.map(({ label, hash }) => ({ label, run: () => location.assign(hash) })),
        [
          { label: "Inspector", run: () => this.emit("inspector", null) },
          { label: "Add file", run: () => this.querySelector("input")?.click() },
          { label: "Add feed", run: () => this.emit("feed", null) },
          { label: "Share", run: () => this.emit("share", null) },
          { label: "Publish", run: () => this.emit("publish", null) },
        ],
        themeItems(),
      );
      openMenu(items, event.currentTarget as Element, "More");
    };
    return html`<button class="more" aria-label="More" aria-haspopup="menu" @click=${open}>${MORE_ICON}</button>`;
  }

  /** To the same place in the script's other view. */
  #renderLink(view: ScriptView, icon: TemplateResult, label: string): TemplateResult {
    return html`<a class="button" aria-label=${label} href=${scriptHash(view, this.script.id, location.hash)}
      >${labelled(icon, label)}</a>`;
  }
}

function labelled(icon: TemplateResult, label: string): TemplateResult {
  return html`<span class="labelled" title=${label}>${icon}<span>${label}</span></span>`;
}

customElements.define("tp-top-bar", TopBar);
