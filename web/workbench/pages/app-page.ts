import { watchStalls } from "../../shell/run/stall-notice.ts";
import { titleOf } from "../workspace/names.ts";
import "./app-page.css";
import { html, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import { AppErrors } from "../../shell/run/app-errors.ts";
import { RUN_ERROR, UNTIL_NEXT_RUN } from "../../shell/run/questions.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import type { ScriptView } from "../routes.ts";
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
    return html`
      <tp-top-bar
        view="app"
        .script=${this.script}
        .status=${this.run?.status ?? "ready"}
        @run=${() => this.press("Run")}
        @stop=${() => this.press("Stop")}
      ></tp-top-bar>
      <tp-notices ${ref(this.notices)}></tp-notices>
      <main><tp-panel-area view="app" .script=${this.script} .run=${this.run}></tp-panel-area></main>
      <tp-tasks .board=${this.tasks}></tp-tasks>
    `;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    this.#errors = this.notices.value && new AppErrors(this.notices.value, RUN_ERROR);
    this.log.addEventListener("change", () => this.#errors?.read(this.log.entries));
    if (this.script.runOnLoad) {
      void this.startOnLoad();
    } else if (this.script.untrustedSource !== null) {
      const text = `This script ${this.script.untrustedSource}. You can read it under Edit before you press Run.`;
      void this.notify({ key: `${UNTIL_NEXT_RUN}link`, tone: "info", text });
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
