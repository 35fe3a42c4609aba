import "./panel-area.css";
import "./panel-stack.ts";
import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Panel } from "../../worker/protocol.ts";
import { LightElement } from "../light-element.ts";
import type { ScriptView } from "../pages.ts";
import { repeat } from "../repeat.ts";
import type { ScriptRun } from "../run/script-run.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { arrange } from "./arrangement.ts";

/** Shows as many of a run's panels at once as there is room for, and the rest as tabs behind them. */
export class PanelArea extends LightElement {
  static override properties: PropertyDeclarations = {
    // A run changes in place, and its owner renders again when it does.
    run: { attribute: false, hasChanged: (): boolean => true },
    view: {},
  };

  declare script: OpenScript;
  declare run: ScriptRun | null;
  declare view: ScriptView | undefined;

  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => this.requestUpdate());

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
    const widgets = run.panels.filter(({ kind }) => kind === "widget");
    // An app is its widgets, and the tables behind them are its workings.
    const stacks = this.view === "app" && widgets.length > 0 ? [widgets] : arrange(run.panels, this.clientHeight);
    return keyed(
      run,
      // Keyed, so that a widget which appears above the tables does not take their stack's element.
      repeat(
        stacks,
        ([first]) => first?.name,
        (panels) => this.#renderStack(run, panels),
      ),
    );
  }

  #renderStack(run: ScriptRun, panels: readonly Panel[]): TemplateResult {
    const names = panels.map(({ name }) => name);
    return html`<tp-panel-stack
      class="pane ${panels[0]?.kind}s"
      .script=${this.script}
      .run=${run}
      .panels=${panels}
      .selected=${this.script.layout.chosenTabs.find((name) => names.includes(name)) ?? names[0]}
      .stopped=${run.status === "stopped"}
      @choose=${({ detail }: CustomEvent<string>) => this.#choose(detail)}
    ></tp-panel-stack>`;
  }

  #renderAdvice(): TemplateResult {
    if (this.run?.hasEnded === false) {
      return html`<p class="waiting">Waiting for the script's first table…</p>`;
    }
    if (this.view === "app") {
      return this.run === null
        ? html`<h2>Press Run to start this app</h2>`
        : html`<h2>Nothing to show</h2><p>The script made no component, figure or table.</p>`;
    }
    if (this.run?.failure) {
      return html`<h2>No tables to show</h2><p>The script failed before it made one. The console says why.</p>`;
    }
    return html`
      <h2>${this.run === null ? "Press Run to see the script's tables" : "No tables to show"}</h2>
      <p>Each variable that holds a table, a figure or a component opens here. For example:</p>
      <code>const clock = timeTable("PT1S");</code>
    `;
  }

  #choose(name: string): void {
    const others = this.script.layout.chosenTabs.filter((other) => other !== name);
    this.script.saveLayout({ chosenTabs: [name, ...others] });
    this.requestUpdate();
  }
}

customElements.define("tp-panel-area", PanelArea);
