import "./script-menu.css";
import { html, nothing, type TemplateResult } from "lit";
import { SCRIPTS_ICON } from "./icons.ts";
import { LightElement } from "./light-element.ts";
import { scriptHash } from "./pages.ts";
import type { OpenScript } from "./workspace/open-script.ts";
import type { SavedScript } from "./workspace/schema.ts";
import type { Workspace } from "./workspace/workspace.ts";

const TIME_FORMAT: Intl.DateTimeFormatOptions = { dateStyle: "medium", timeStyle: "short" };

function titleOf(source: string): string {
  return /[^\s/*].{0,80}/.exec(source)?.[0] ?? "Empty script";
}

/** A button that lists the saved scripts, and starts a new one. */
export class ScriptMenu extends LightElement {
  declare workspace: Workspace;
  declare current: OpenScript;

  #scripts: readonly SavedScript[] = [];

  protected override render(): TemplateResult {
    return html`
      <button popovertarget="saved-scripts" aria-label="Scripts">${SCRIPTS_ICON}<span class="wide-only">Scripts</span></button>
      <nav
        id="saved-scripts"
        popover
        aria-label="Saved scripts"
        @beforetoggle=${() => this.#refresh()}
        @click=${() => this.querySelector("nav")?.hidePopover()}
      >
        <a class="new" href="#/new">New script</a>
        <a class="new" href="#/examples">Examples</a>
        ${this.#scripts.map((script) => this.#renderLink(script))}
      </nav>
    `;
  }

  #renderLink({ id, source, origin, usedAt }: SavedScript): TemplateResult {
    return html`
      <a href=${scriptHash("edit", id)} aria-current=${id === this.current.id ? "page" : nothing}>
        <span>${titleOf(source)}</span>
        <small>${new Date(usedAt).toLocaleString(undefined, TIME_FORMAT)}${origin === "link" ? " · from a link" : ""}</small>
      </a>
    `;
  }

  async #refresh(): Promise<void> {
    this.#scripts = await this.workspace.scripts.list();
    this.requestUpdate();
  }
}

customElements.define("tp-script-menu", ScriptMenu);
