import "./carried-code.ts";
import { watchStalls } from "../../shell/run/stall-notice.ts";
import { titleOf } from "../workspace/names.ts";
import "./app-page.css";
import { html, nothing, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { AppErrors } from "../../shell/run/app-errors.ts";
import { RUN_ERROR, UNTIL_NEXT_RUN } from "../../shell/run/questions.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { RUN_ICON } from "../../views/elements/icons.ts";
import { type ScriptView, scriptHash } from "../routes.ts";
import { ScriptPage } from "./script-page.ts";

/** A saved script's panels alone. */
export class AppPage extends ScriptPage {
  protected override readonly view: ScriptView = "app";

  #errors: AppErrors | undefined;
  #siteTitle: string = "";

  override connectedCallback(): void {
    super.connectedCallback();
    this.#siteTitle = document.title;
    this.#nameTab();
    this.script.addEventListener("renamed", () => this.#nameTab(), { signal: this.lifetime.signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.title = this.#siteTitle;
  }

  protected override render(): TemplateResult {
    const isWaiting = this.run === null && !this.script.runOnLoad && this.script.untrustedSource !== null;
    return html`
      ${isWaiting ? nothing : this.#renderBar()}
      <tp-notices ${ref(this.notices)}></tp-notices>
      ${isWaiting ? this.#renderWelcome() : html`<main><tp-panel-area view="app" .script=${this.script} .run=${this.run}></tp-panel-area></main>`}
      <tp-tasks .board=${this.tasks}></tp-tasks>
    `;
  }

  /** A stranger's app never starts by itself. */
  #renderWelcome(): TemplateResult {
    const { script } = this;
    return html`<main class="app-welcome">
      <h1>${titleOf(script.content)}</h1>
      <p>This app ${script.untrustedSource}. It runs in your browser and can use the network, but it cannot see your files without asking.</p>
      <button class="primary" @click=${() => this.press("Run")}>${RUN_ICON}Run</button>
      <tp-carried-code .script=${script} .hasMain=${true}></tp-carried-code>
      ${script.isSaved ? html`<a href=${scriptHash("edit", script.id, location.hash)}>Edit</a>` : nothing}
    </main>`;
  }

  #renderBar(): TemplateResult {
    return html`
      <tp-top-bar
        view="app"
        .script=${this.script}
        .status=${this.run?.status ?? "ready"}
        @run=${() => this.press("Run")}
        @stop=${() => this.press("Stop")}
      ></tp-top-bar>
    `;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    this.#errors = this.notices.value && new AppErrors(this.notices.value, RUN_ERROR);
    this.log.addEventListener("change", () => this.#errors?.read(this.log.entries));
    if (this.script.runOnLoad) {
      void this.startOnLoad();
    }
  }

  protected override startRuntime(source: string): ScriptRun {
    const run = super.startRuntime(source);
    run.listen((message) => message.type === "failures" && this.#errors?.clear(message.cleared));
    if (this.notices.value) watchStalls(run, this.notices.value, `${UNTIL_NEXT_RUN}stalls`);
    return run;
  }

  #nameTab(): void {
    document.title = titleOf(this.script.content);
  }
}

customElements.define("tp-app-page", AppPage);
