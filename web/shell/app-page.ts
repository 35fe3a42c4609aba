import "./app-page.css";
import { html, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { ConsoleEntry } from "./console/console-log.ts";
import type { ScriptView } from "./pages.ts";
import { RUN_ERROR, ScriptPage, UNTIL_NEXT_RUN } from "./script-page.ts";

/** A saved script's panels alone. */
export class AppPage extends ScriptPage {
  protected override readonly view: ScriptView = "app";

  #reported: ConsoleEntry | undefined;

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
    this.log.addEventListener("change", () => this.#reportError());
    if (this.script.runOnLoad) {
      void this.startOnLoad();
    } else if (this.script.untrustedSource !== null) {
      const text = `This script ${this.script.untrustedSource}. You can read it under Edit before you press Run.`;
      void this.notify({ key: `${UNTIL_NEXT_RUN}link`, tone: "info", text });
    }
  }

  /** There is no console here, so its latest error becomes a notice. */
  #reportError(): void {
    const error = this.log.entries.findLast(({ level }) => level === "error");
    if (error !== undefined && error.text !== this.#reported?.text) {
      void this.notify({ key: RUN_ERROR, tone: "warning", text: error.text.split("\n", 1).join("") });
    }
    this.#reported = error;
  }
}

customElements.define("tp-app-page", AppPage);
