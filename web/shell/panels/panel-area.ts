import "./panel-area.css";
import "./panel-stack.ts";
import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Panel } from "../../worker/protocol.ts";
import { LightElement } from "../light-element.ts";
import type { ScriptRun } from "../run/script-run.ts";

/** The least height, in pixels, in which a panel shows a useful number of rows. */
const MIN_STACK_HEIGHT: number = 205;

const MAX_STACKS: number = 4;

/** Shows as many of a run's panels at once as there is room for, and the rest as tabs behind them. */
export class PanelArea extends LightElement {
  static override properties: PropertyDeclarations = {
    // A run changes in place, and its owner renders again when it does.
    run: { attribute: false, hasChanged: (): boolean => true },
  };

  declare run: ScriptRun | null;

  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => this.requestUpdate());
  /** The tabs that the user has chosen, latest first. They outlast a run. */
  #chosen: string[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver.disconnect();
  }

  protected override render(): unknown {
    const { run } = this;
    if (run === null || run.panels.length === 0) {
      return html`<div class="pane empty">${this.#renderAdvice()}</div>`;
    }
    const room = Math.max(1, Math.floor(this.clientHeight / MIN_STACK_HEIGHT));
    const count = Math.min(room, MAX_STACKS, run.panels.length);
    // Dealt out in turn, so that a new panel never moves an earlier one.
    const stacks = Array.from({ length: count }, (_, stack) => run.panels.filter((_, n) => n % count === stack));
    return keyed(
      run,
      stacks.map((panels) => this.#renderStack(run, panels)),
    );
  }

  #renderStack(run: ScriptRun, panels: readonly Panel[]): TemplateResult {
    const names = panels.map(({ name }) => name);
    return html`<tp-panel-stack
      class="pane"
      .run=${run}
      .panels=${panels}
      .selected=${this.#chosen.find((name) => names.includes(name)) ?? names[0]}
      .stopped=${run.status === "stopped"}
      @choose=${({ detail }: CustomEvent<string>) => this.#choose(detail)}
    ></tp-panel-stack>`;
  }

  #renderAdvice(): TemplateResult {
    if (this.run?.hasEnded === false) {
      return html`<p class="waiting">Waiting for the script's first table…</p>`;
    }
    if (this.run?.failure) {
      return html`<h2>No tables to show</h2><p>The script failed before it made one. The console says why.</p>`;
    }
    return html`
      <h2>${this.run === null ? "Press Run to see the script's tables" : "No tables to show"}</h2>
      <p>Each variable that holds a table opens here. For example:</p>
      <code>const clock = timeTable("PT1S");</code>
    `;
  }

  #choose(name: string): void {
    this.#chosen = [name, ...this.#chosen.filter((other) => other !== name)];
    this.requestUpdate();
  }
}

customElements.define("tp-panel-area", PanelArea);
