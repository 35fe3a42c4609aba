import "./status-bar.css";
import { html, nothing, type TemplateResult } from "lit";
import type { EngineStatus } from "../../models/graph/graph-data.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import type { WorkerMessage } from "../../worker/protocol.ts";
import { amountText, bytesText, millisText } from "./figures.ts";
import { RunView } from "./run-view.ts";

const OVERLOAD_ADVICE: string = "Cycles take longer than their period, so each takes in more rows. None is lost.";

function renderFigure(name: string, value: string | undefined, meaning: string): TemplateResult {
  return html`<div title=${meaning}><dt>${name}</dt><dd>${value ?? "–"}</dd></div>`;
}

/** How the engine is doing. */
export class StatusBar extends RunView {
  #status: EngineStatus | null = null;

  protected begin(run: ScriptRun | null): void {
    this.#status = null;
    run?.send({ type: "watchStatus" });
  }

  protected receive(message: WorkerMessage): void {
    if (message.type !== "status") return;
    this.#status = message.status;
    this.requestUpdate();
  }

  protected override render(): TemplateResult {
    const status = (this.isRunning && this.#status) || undefined;
    const resume = (): void => this.run?.send({ type: "control", action: "resume" });
    return html`
      <footer aria-label="Engine status">
        <span class="condition" aria-live="polite">
          ${status?.isPaused ? html`<b>Paused</b><button class="quiet" @click=${resume}>Resume</button>` : nothing}
          ${status?.isOverloaded ? html`<b title=${OVERLOAD_ADVICE}>Overloaded</b><span class="advice">${OVERLOAD_ADVICE}</span>` : nothing}
        </span>
        <dl>
          ${renderFigure("Cycle", status && millisText(status.cycleMillis), "The mean time that one update of all tables takes")}
          ${renderFigure("Rows/s", status && amountText(status.rowsPerSecond), "The rows that sources add or modify in a second")}
          ${renderFigure("Memory", status && bytesText(status.usedBytes), "The WebAssembly memory that tables hold")}
        </dl>
      </footer>
    `;
  }
}

customElements.define("tp-status-bar", StatusBar);
